import * as z from 'zod/mini';
import { type ItemList, itemLists, sceneFormat, sceneVersion } from '../document/scene';
import type { Field } from '../document/fields';
import { mapValues } from '../base/json';
import type { Kinds } from '../kinds/kinds';
import { cameraShape, connectionShape, exposedShape, itemShape } from '../document/scene-shape';
import { layerKinds } from '../transfer/layer-kinds';
import { constraintKinds } from '../kinds/constraints/constraints';

const described = (schema: object): object => {
  const { $schema, ...rest } = z.toJSONSchema(schema as z.ZodMiniType, {
    io: 'input',
    unrepresentable: 'any',
  });
  return rest;
};

const listOf = (items: object): object => ({ type: 'array', items });
const ref = (name: string): object => ({ $ref: `#/$defs/${name}` });
const byType = (variants: Readonly<Record<string, object>>): object[] =>
  Object.entries(variants).map(([type, then]) => ({
    if: { properties: { type: { const: type } }, required: ['type'] },
    then,
  }));

/** These hold variants, which a field's own schema checks in code. */
const refinements = new Map([
  ['bindings', { type: 'array', items: { properties: { constraint: ref('constraint') } } }],
  ['function', { properties: { layers: listOf(ref('layer')) } }],
]);

function fieldSchema(field: Field, name: string): object {
  const refinement = refinements.get(name);
  return {
    ...described(field.schema),
    description: field.help,
    default: field.default,
    allOf: refinement && [refinement],
  };
}

/** What a schema cannot say, such as that a wire's ends exist, is left to `widgetry validate`. */
export function jsonSchemaOf(kinds: Kinds): object {
  const itemOf = (list: ItemList): object => ({
    ...described(itemShape),
    allOf: byType(
      Object.fromEntries(
        kinds
          .of(list)
          .map(({ type, description, fields }) => [
            type,
            { description, properties: mapValues(fields, fieldSchema) },
          ]),
      ),
    ),
  });
  const connections = listOf(described(connectionShape));
  const exposed = listOf(described(exposedShape));
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Widgetry scene',
    type: 'object',
    required: ['format', 'version'],
    properties: {
      format: { const: sceneFormat },
      version: { const: sceneVersion },
      camera: described(cameraShape),
      ...Object.fromEntries(itemLists.map((list) => [list, listOf(ref(list))])),
      connections,
      components: listOf({
        type: 'object',
        required: ['id'],
        properties: {
          ...{
            id: { type: 'string' },
            widgets: listOf(ref('widgets')),
            actions: listOf(ref('actions')),
            connections,
          },
          ...{ properties: exposed, signals: exposed, slots: exposed },
        },
      }),
    },
    $defs: {
      ...Object.fromEntries(itemLists.map((list) => [list, itemOf(list)])),
      constraint: {
        allOf: byType(
          mapValues(constraintKinds, ({ fields }) => ({ properties: mapValues(fields, fieldSchema) })),
        ),
      },
      layer: {
        allOf: byType(mapValues<{ schema: object }, object>(layerKinds, ({ schema }) => described(schema))),
      },
    },
  };
}
