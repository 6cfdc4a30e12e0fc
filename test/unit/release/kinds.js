import { readFileSync } from 'node:fs';

const tableOf = (entries, describe) =>
  Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, describe(entry)]));

/** The fields, with their defaults, and the ports, with their types, of each kind that the release has. */
export function releasedKinds({ createStage }) {
  const { items } = createStage(readFileSync('test/fixtures/version-1/every-kind.widgets.json'));
  return Object.fromEntries(
    items.map(({ kind }) => [
      `${kind.list} ${kind.type}`,
      {
        fields: tableOf(kind.fields, (field) => field.default ?? null),
        signals: tableOf(kind.signals, ({ type, read }) => `${type} ${read ? 'state' : 'event'}`),
        slots: tableOf(kind.slots, ({ type }) => type),
      },
    ]),
  );
}
