import * as z from 'zod/mini';
import { defaultsOf, field, type Field, type Fields } from '../../../../shared/document/fields';
import type { PlaneValue } from '../../../../shared/document/values';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';

/** Describes a value that is made of several named ones, each of which has an editor. */
export interface CompoundField extends Field {
  readonly parts: Fields;
  /** Brings a value whose parts fit into the form that wires carry. */
  normalized?(value: object): object;
}

export const isCompound = (candidate: Field): candidate is CompoundField => 'parts' in candidate;

function compound(parts: Fields): CompoundField {
  const schemas = Object.entries(parts).map(([name, { schema }]) => [name, schema as z.ZodMiniType] as const);
  return { type: 'data', default: defaultsOf(parts), schema: z.object(Object.fromEntries(schemas)), parts };
}

export const planeField: CompoundField = {
  ...compound({
    point: field.vector([0, 0, 0], { help: 'A point of the world that lies in the plane.' }),
    normal: field.direction([0, 0, 1], {
      help: 'The direction that the plane faces. It is scaled to a length of 1.',
    }),
  }),
  normalized: ({ point, normal }: PlaneValue) => ({ point, normal: tripleOf(vectorOf(normal).normalize()) }),
};

export const boxField = compound({
  center: field.vector([0, 0, 0], { label: 'Centre', help: 'The middle of the box, in the world.' }),
  rotation: field.rotation({ help: 'How the box is turned about its middle.' }),
  size: field.vector([1, 1, 1], { min: 0, help: 'The lengths of its sides, along its own axes.' }),
});
