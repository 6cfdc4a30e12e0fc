import * as z from 'zod/mini';
import { viewFields } from './camera-fields';
import { field, objectSchema } from './fields';
import { itemLists } from './scene';
import { easingNames } from './timing';

const name = z.string().check(z.minLength(1));
const listOf = (entry: z.ZodMiniType): z.ZodMiniOptional => z.optional(z.array(entry));

export const itemShape = z.object({ id: name, type: name });
export const connectionShape = z.looseObject({
  from: name,
  to: name,
  priority: z.optional(z.number()),
  value: z.optional(z.unknown()),
  duration: z.optional(z.number().check(z.gte(0))),
  easing: z.optional(z.enum(easingNames)),
});
export const exposedShape = z.looseObject({
  name: name.check(z.regex(/^[^.]*$/, 'a name cannot hold a dot')),
  inner: name,
});

export const cameraShape = objectSchema({
  projection: field.choice(['perspective', 'orthographic']),
  ...viewFields,
}) as z.ZodMiniType;

/** The outline that a scene must have before its kinds and ids can be checked. */
export const sceneShape = z.object({
  camera: z.optional(cameraShape),
  ...Object.fromEntries(itemLists.map((list) => [list, listOf(itemShape)])),
  connections: listOf(connectionShape),
  components: listOf(
    z.object({
      id: name,
      widgets: listOf(itemShape),
      actions: listOf(itemShape),
      connections: listOf(connectionShape),
      properties: listOf(exposedShape),
      signals: listOf(exposedShape),
      slots: listOf(exposedShape),
    }),
  ),
});
