import * as z from 'zod/mini';
import { changed, mapValues } from '../../base/json';
import { dataField, field, type Rename } from '../../document/fields';
import { bindingFor } from '../../stage/bindings';
import { defineWidget } from '../common/define-widget';

export const group = defineWidget({
  type: 'group',
  description: 'Holds other widgets, and shows nothing itself.',
  isContainer: true,
  fields: {
    grabsChildren: field.boolean(false, {
      help: "A press on a child goes to the group's own bindings first.",
    }),
    madeFrom: {
      ...field.text('', { label: 'Detached from', help: 'The component that this group can update.' }),
      isShownFor: () => false,
    },
    overrides: dataField<Readonly<Record<string, unknown>>>(
      {},
      z.record(z.string(), z.unknown()),
      'For a detached component: the values that were its own, by `id.field` in the definition. Updating the component leaves them its own.',
    ),
    ownChildren: {
      ...dataField<readonly string[]>(
        [],
        z.array(z.string()),
        'For a detached component: the children that it had beside its pieces. Updating the component leaves them out.',
      ),
      renamed: (ids: readonly string[], rename: Rename) => ids.flatMap((id) => rename(id) ?? []),
    },
    pieces: {
      ...dataField<Readonly<Record<string, string>>>(
        {},
        z.record(z.string(), z.string()),
        'For a detached component: maps the id of each piece in the definition to its id in the scene.',
      ),
      renamed: (pieces: Readonly<Record<string, string>>, rename: Rename) =>
        changed(
          {},
          mapValues(pieces, (id) => rename(id)),
        ),
    },
  },
  takeOver(widget, { input }) {
    const binding = widget.props.grabsChildren ? bindingFor(widget.props.bindings, input) : undefined;
    return binding && { widget, binding };
  },
});
