import * as z from 'zod/mini';
import { viewFields } from '../../document/camera-fields';
import { type Field, objectSchema } from '../../document/fields';
import { splitPort } from '../../document/scene';
import { easingNames, type Timing } from '../../document/timing';
import type { CameraView } from './flight-path';

/** One arrangement of the scene. With a duration or an easing of its own, those count for going to it. */
export interface State extends Timing {
  readonly name: string;
  /** By `id.slot`. A slot that it does not name is left as it is. */
  readonly values?: Readonly<Record<string, unknown>>;
  readonly camera?: Partial<CameraView>;
}

const stateSchema = z.looseObject({
  name: z.string().check(z.minLength(1)),
  values: z.optional(z.record(z.string(), z.unknown())),
  camera: z.optional(objectSchema(viewFields) as z.ZodMiniType),
  duration: z.optional(z.number().check(z.gte(0))),
  easing: z.optional(z.enum(easingNames)),
});

const schema = z.array(stateSchema).check(
  z.maxLength(1000),
  z.superRefine((states, context) => {
    states.forEach(({ name }, at) => {
      if (states.findIndex((other) => other.name === name) < at)
        context.addIssue({
          code: 'custom',
          message: 'expected a name that no other state has',
          path: [at, 'name'],
        });
    });
  }),
);

export const statesField: Field<readonly State[]> = {
  type: 'states',
  default: [],
  schema,
  help: 'The list of states. Each has a `name`, `values` by `id.slot`, and perhaps a `camera`, a `duration` and an `easing`.',
  slotValues: (states) =>
    states.flatMap(({ values = {} }, at) =>
      Object.entries(values).map(([slot, value]) => ({ slot, value, path: `[${at}].values.${slot}` })),
    ),
  renamed: (states, rename) =>
    states.map((state) => {
      if (!state.values) return state;
      const entries = Object.entries(state.values).flatMap(([slot, value]) => {
        const [id, name] = splitPort(slot);
        const next = rename(id);
        return next === undefined ? [] : [[`${next}.${name}`, value] as const];
      });
      return { ...state, values: Object.fromEntries(entries) };
    }),
};
