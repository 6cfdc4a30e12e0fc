import * as z from 'zod/mini';
import { labelSchema } from './files';

export const textActionSchema = z.enum(['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']);
export type TextAction = z.infer<typeof textActionSchema>;

const commandItemSchema = z.object({
  type: z.literal('command'),
  /** Comes back in the `command` event. */
  id: labelSchema,
  label: labelSchema,
  /** In Electron's notation, such as `CmdOrCtrl+Shift+S`. It is only shown: the editor handles keys. */
  accelerator: z.optional(labelSchema),
  enabled: z.optional(z.boolean()),
  checked: z.optional(z.boolean()),
  /** What the item does instead while a text field has the focus. */
  inText: z.optional(textActionSchema),
});

export interface Menu {
  readonly type: 'menu';
  readonly label: string;
  readonly items: readonly MenuItem[];
}

export type MenuItem = Menu | z.infer<typeof commandItemSchema> | { readonly type: 'separator' };

export const menuSchema: z.ZodMiniType<Menu> = z.object({
  type: z.literal('menu'),
  label: labelSchema,
  items: z.array(
    z.union([commandItemSchema, z.object({ type: z.literal('separator') }), z.lazy(() => menuSchema)]),
  ),
});
