import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { compileLayers } from '../../../../shared/transfer/classify';
import type { Preset } from '../../../../shared/transfer/formats/preset';
import { lengthOf } from '../../../../shared/transfer/layer-kind';
import { functionPixels } from '../../../../shared/transfer/view/pictures';
import { IconButton } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { SearchField } from '../../ui/text-field';

const width = 140;
const height = 56;

function paintSwatch(canvas: HTMLCanvasElement | null, { fn, range, gradientTop }: Preset): void {
  const tops = compileLayers(fn)
    .map(({ support }) => support.gradient[1])
    .filter(Number.isFinite);
  const top = gradientTop ?? (tops.length > 0 ? Math.max(...tops) : lengthOf(range) / 4);
  const { data } = functionPixels(fn, { value: range, gradient: [0, top] }, width, height);
  canvas?.getContext('2d')?.putImageData(new ImageData(data, width, height), 0, 0);
}

interface PresetPickerProps {
  readonly title: string;
  readonly presets: readonly Preset[];
  /** For those that the user has saved. */
  readonly removable?: { readonly presets: readonly Preset[]; remove(preset: Preset): void };
  readonly close: (preset?: Preset) => void;
}

export function PresetPicker({ title, presets, removable, close }: PresetPickerProps): ReactNode {
  const [search, setSearch] = useState('');
  const found = presets.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <Dialog title={title} width={640} onSubmit={() => found.length > 0 && close(found[0])}>
      <SearchField label="Search presets" value={search} onChange={setSearch} />
      <div className="tiles presets">
        {found.map((preset) => (
          <div key={presets.indexOf(preset)} className="stack" style={{ position: 'relative' }}>
            <button type="button" className="tile" title={preset.name} onClick={() => close(preset)}>
              <Swatch preset={preset} />
              <span className="truncate">{preset.name}</span>
            </button>
            {removable?.presets.includes(preset) && (
              <IconButton
                icon={X}
                label={`Delete ${preset.name}`}
                style={{ position: 'absolute', top: 4, right: 4 }}
                onClick={() => removable.remove(preset)}
              />
            )}
          </div>
        ))}
        {found.length === 0 && <p className="muted">No preset matches.</p>}
      </div>
    </Dialog>
  );
}

const painted = new WeakMap<HTMLCanvasElement, Preset>();

function Swatch({ preset }: { readonly preset: Preset }): ReactNode {
  const paint = (canvas: HTMLCanvasElement | null): void => {
    if (!canvas || painted.get(canvas) === preset) return;
    painted.set(canvas, preset);
    paintSwatch(canvas, preset);
  };
  return <canvas ref={paint} width={width} height={height} />;
}
