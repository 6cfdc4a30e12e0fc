import { bindingFor } from '../../input/bindings';
import { field } from '../../scene/fields';
import { defineWidget } from '../widget-kind';

export const group = defineWidget({
  type: 'group',
  description: 'Holds other widgets, and shows nothing itself.',
  fields: {
    grabsChildren: field.boolean(false, {
      help: "A press on a child goes to the group's own bindings first.",
    }),
    madeFrom: field.text('', { label: 'Detached from', help: 'The component that this group can update.' }),
  },
  takeOver(widget, { input }) {
    const binding = widget.props.grabsChildren ? bindingFor(widget.props.bindings, input) : undefined;
    return binding && { widget, binding };
  },
});
