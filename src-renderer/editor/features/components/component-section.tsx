import type { ReactNode } from 'react';
import { InputError } from '../../../../shared/base/input-error';
import { entryOf, inWords } from '../../../../shared/base/json';
import { componentOf } from '../../../../shared/document/components';
import { splitPort } from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import { CommandButton } from '../../core/commands/command-button';
import { useEditor } from '../../core/editor-context';
import { FieldRow } from '../../core/fields/field-editors';
import { statesStartingField } from '../../core/scene/held-values';
import { Section } from '../../ui/section';
import { definitionFor } from './component-edits';

/** Shows an instance's exposed properties. For a detached instance, offers to update its component. */
export function ComponentSection({ item: widget }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  const component = componentOf(editor.stage.scene, widget.data);
  const origin = definitionFor(widget);
  if (origin && widget === editor.openGroup) return null;
  if (origin) {
    return (
      <Section title={`Detached from ${origin.id}`}>
        <p className="muted">Edit its pieces. If you then update the component, all its instances follow.</p>
        <CommandButton id="component.update" look="plain" />
      </Section>
    );
  }
  if (!component) return null;
  const tools = ['edit', 'push', 'reset', 'detach'].map((name) => (
    <CommandButton key={name} id={`component.${name}`} />
  ));
  const count = Object.keys(widget.props.overrides as object).length;
  return (
    <Section title="Component" tools={tools}>
      {component.properties?.map(({ name, inner }) => {
        const [id, key] = splitPort(inner);
        const piece = widget.pieces?.items.get(id);
        const field = piece && entryOf(piece.kind.fields, key);
        const update = (next: (value: unknown) => unknown): void =>
          editor.change(`Edit ${widget.id}: ${inWords(name)}`, () => {
            const holder = piece && statesStartingField(piece, key);
            if (holder)
              throw new InputError(
                `The states of “${holder.id}” set this. Edit the component to change them.`,
              );
            piece?.set({ [key]: next(piece.props[key]) });
          });
        return (
          field && (
            <FieldRow
              key={name}
              label={inWords(name)}
              field={field}
              values={[piece.props[key]]}
              update={update}
            />
          )
        );
      })}
      <p className="muted">
        {count === 0
          ? 'The same as its definition.'
          : `${count} ${count === 1 ? 'value differs' : 'values differ'} from its definition.`}
      </p>
    </Section>
  );
}
