import type * as z from 'zod/mini';

const prefix = 'widgetry.';

/** A remembered preference; undefined if there is none, or none that fits. */
export function readSetting<Value>(key: string, schema: z.ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(prefix + key) ?? ''));
  } catch {
    return undefined;
  }
}

export function writeSetting(key: string, value: unknown): void {
  try {
    localStorage.setItem(prefix + key, JSON.stringify(value));
  } catch {
    // Storage is full or switched off; the preference then lasts for this run only.
  }
}

/** Calls the listener whenever another window changes a preference. */
export function watchSetting<Value>(
  key: string,
  schema: z.ZodMiniType<Value>,
  listener: (value: Value) => void,
): void {
  addEventListener('storage', (event) => {
    const value = event.key === prefix + key ? readSetting(key, schema) : undefined;
    if (value !== undefined) listener(value);
  });
}
