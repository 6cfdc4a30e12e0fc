import type { ReactNode } from 'react';
import { entryOf } from '../../../../shared/base/json';
import { scans, volumeOf } from '../../../../shared/kinds/volumes/scan';
import { setSharedWindow } from '../../../../shared/kinds/volumes/slice/crosshair';
import { slice } from '../../../../shared/kinds/volumes/slice/slice';
import { type Slice, windowOf } from '../../../../shared/kinds/volumes/slice/slice-fields';
import type { Item } from '../../../../shared/stage/item';
import type { GreyWindow } from '../../../../shared/volume/volume';
import { ctWindows, firstWindow } from '../../../../shared/volume/windows';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { Select } from '../../ui/choices';
import { Property, Section } from '../../ui/section';

/** The usual windows for CT, and the one that the scan started with. */
export const windowChoices = [...Object.keys(ctWindows), 'As Opened'];

function windowNamed(choice: string, widget: Slice): GreyWindow | undefined {
  const scan = scans.of(volumeOf(widget));
  return entryOf(ctWindows, choice) ?? (scan && firstWindow(scan));
}

export function applyWindow(editor: Editor, slices: readonly Slice[], choice: string): void {
  editor.change(`Set the window: ${choice}`, () =>
    editor.stage.batch(() => {
      for (const each of slices) setSharedWindow(each, windowNamed(choice, each) ?? {});
    }),
  );
}

export function WindowSection({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  if (!item.is(slice)) return null;
  const { window, level } = windowOf(item);
  const current = windowChoices.find((choice) => {
    const named = windowNamed(choice, item);
    return named !== undefined && named.window === window && named.level === level;
  });
  return (
    <Section title="Window and level">
      <Property
        label="Preset"
        help="The usual windows for CT, in Hounsfield units. A right drag on the slice sets any other."
      >
        <Select
          label="Window preset"
          value={current ?? 'Custom'}
          options={windowChoices.map((choice) => ({ value: choice, label: choice }))}
          onChange={(choice) => applyWindow(editor, [item], choice)}
        />
      </Property>
    </Section>
  );
}
