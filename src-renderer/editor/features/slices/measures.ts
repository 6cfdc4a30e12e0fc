import { builtInKinds } from '../../../../shared/kinds/built-in-kinds';
import { measuredInFields } from '../../../../shared/kinds/common/true-measures';
import type { Kind } from '../../../../shared/stage/kind';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import type { KindSupport } from '../../core/feature';

/** The selected scan or model, or else the first. */
function subjectOf({ stage, selection }: Editor): Widget | undefined {
  const subjects = stage.items.filter((item) => Widget.is(item)).filter(({ kind }) => 'ownUnits' in kind);
  return subjects.find(({ id }) => selection.has(id)) ?? subjects.at(0);
}

/** What can snap to a scan does, and is drawn on top, since it would otherwise vanish inside it. */
function measuringFields(editor: Editor, kind: Kind): object | undefined {
  const subject = subjectOf(editor);
  const snaps = 'snap' in kind.fields && subject?.kind.showsScan === true;
  return subject && { volume: subject.id, ...(snaps && { snap: true, onTop: true }) };
}

/** Whatever measures lengths chooses the scan or the model by itself when it is placed. */
export const measureSupports: KindSupport[] = [...builtInKinds.of('widgets'), ...builtInKinds.of('actions')]
  .filter(({ fields }) => fields.volume === measuredInFields.volume)
  .map((kind) => ({ kind, newFields: (editor) => measuringFields(editor, kind) }));
