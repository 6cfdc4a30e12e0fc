import * as z from 'zod/mini';
import { changed, entryOf, sameJson } from '../../base/json';
import { dataField, type Field } from '../../document/fields';
import { type KindCatalog, slotsOf } from '../../document/kind-catalog';
import { canOverride, overridden } from '../../document/overrides';
import {
  allItems,
  type ComponentData,
  componentType,
  type Exposed,
  type ItemData,
  splitPort,
} from '../../document/scene';
import type { AnyProps } from '../../stage/item-state';
import type { Kind } from '../../stage/kind';
import type { WidgetKind } from '../../stage/widget-kind';
import { defineWidget } from './define-widget';

/** The kind of a component's instances. An instance stores only where its pieces differ from the definition. */
export function defineComponent(component: ComponentData, kinds: KindCatalog<Kind>): WidgetKind {
  const pieces = new Map(
    allItems(component).map(([list, data]) => [data.id, { data, kind: kinds.orUnknown(list, data.type) }]),
  );
  const fieldAt = (port: string): Field | undefined => {
    const [id, name] = splitPort(port);
    const field = entryOf(pieces.get(id)?.kind.fields ?? {}, name);
    return canOverride(name, field) ? field : undefined;
  };
  const ports = <Spec>(
    exposed: readonly Exposed[] = [],
    table: (kind: Kind, data: ItemData) => Readonly<Record<string, Spec>>,
  ): Record<string, Spec> =>
    Object.fromEntries(
      exposed.flatMap(({ name, inner }) => {
        const piece = pieces.get(splitPort(inner)[0]);
        const spec = piece && entryOf(table(piece.kind, piece.data), splitPort(inner)[1]);
        return spec ? [[name, { ...spec, inner }]] : [];
      }),
    );
  const schema = z.record(z.string(), z.unknown()).check(
    z.superRefine((overrides, context) => {
      for (const [port, value] of Object.entries(overrides)) {
        const result = (fieldAt(port)?.schema as z.ZodMiniType | undefined)?.safeParse(value);
        for (const issue of result?.error?.issues ?? [])
          context.addIssue({ ...issue, path: [port, ...issue.path] });
      }
    }),
  );

  return defineWidget({
    type: componentType(component.id),
    label: component.id,
    description: 'A component of this scene.',
    fields: { overrides: dataField<AnyProps>({}, schema, 'Values by `id.field` of the pieces.') },
    signals: ports(component.signals, (kind) => kind.signals),
    slots: ports(component.slots, slotsOf),
    contents: ({ props }) => overridden(component, props.overrides, kinds),
    playsPiecesApart: true,
    absorb({ props }, id, changes) {
      const entries = Object.entries(changes).map(([name, value]) => {
        const defined = pieces.get(id)?.data[name] ?? fieldAt(`${id}.${name}`)?.default;
        return [`${id}.${name}`, sameJson(value, defined) ? undefined : value] as const;
      });
      return { overrides: changed(props.overrides, Object.fromEntries(entries)) };
    },
  });
}
