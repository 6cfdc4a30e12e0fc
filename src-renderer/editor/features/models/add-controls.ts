import { idsIn, namer, withConnection, withFields } from '../../../../shared/document/edits';
import { choice } from '../../../../shared/kinds/controls/choice';
import { sliderControl } from '../../../../shared/kinds/controls/slider';
import { shapeOf } from '../../../../shared/kinds/models/loaded-model';
import { colorNamed } from '../../../../shared/stage/color-names';
import type { Item } from '../../../../shared/stage/item';
import type { Kind } from '../../../../shared/stage/kind';
import type { Editor } from '../../core/editor';
import { withControl } from '../../core/scene/controls';

/** Adds a control whose value goes to a slot of a model or a part, and is named after that slot. */
function addControlFor(
  editor: Editor,
  widget: Item,
  slot: string,
  kind: Kind,
  fields: object,
  widgetFields: object = {},
): void {
  const name = namer(idsIn(editor.stage.scene));
  const id = name(slot);
  const wire = { from: `${id}.valueChanged`, to: `${widget.id}.${slot}` };
  const control = { id, type: kind.type, ...fields };
  editor.history.edit(`Add ${id}`, (scene) =>
    withConnection(
      withControl(editor, withFields(scene, widget.id, widgetFields), kind, control, name('page')),
      wire,
    ),
  );
}

export function addVariantChoice(editor: Editor, model: Item): void {
  const options = shapeOf(model)?.variants ?? [];
  const index = Math.max(0, options.indexOf(model.props.variant as string));
  const width = options.length * (20 + 7 * Math.max(...options.map(({ length }) => length)));
  addControlFor(editor, model, 'variant', choice, {
    text: 'Variant',
    options,
    index,
    size: [Math.min(width, 640), 28],
  });
}

/**
 * The options are CSS names, which the slot takes as they are. The part takes the first, unless it has a colour of
 * its own, which then is the first. So the choice shows the truth from the start.
 */
export function addColorChoice(editor: Editor, widget: Item): void {
  const first = (widget.props.color as string | undefined) ?? 'Teal';
  const fields = { text: 'Colour', options: [first, 'Ivory', 'Tomato'] };
  addControlFor(editor, widget, 'color', choice, fields, { color: colorNamed(first) ?? first });
}

export function addClipSlider(editor: Editor, model: Item): void {
  const value = model.read('progressChanged') ?? 0;
  addControlFor(editor, model, 'progress', sliderControl, { text: 'Progress', min: 0, max: 1, value });
}
