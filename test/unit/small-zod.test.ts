import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { validateScene } from '../../shared/core';
import { problemsWith } from '../../shared/document/problems';
import { validateScene as validateInLibrary } from '../../shared/kinds/create-stage';
import * as zod from 'zod/mini';
import * as small from '../../shared/base/small-zod/small-zod';

const odd = fc.oneof(
  fc.constantFrom(
    undefined,
    null,
    true,
    -1,
    0,
    0.5,
    3,
    1e40,
    '',
    'a',
    '#fff',
    [],
    [1],
    [0, 0, 0],
    [2, 1],
    {},
  ),
  fc.jsonValue({ maxDepth: 2 }),
);

const pathsIn = (value, path = []) => [
  path,
  ...Object.keys(typeof value === 'object' ? (value ?? {}) : {}).flatMap((key) =>
    pathsIn(value[key], [...path, key]),
  ),
];

test('the built library finds the same problems in damaged scenes as the editor does with zod', () => {
  const folder = 'test/fixtures/version-1';
  const items = readdirSync(folder)
    .filter((name) => name.endsWith('.widgets.json'))
    .map((name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')))
    .flatMap((scene) =>
      ['widgets', 'actions', 'controls', 'connections', 'components'].flatMap((list) =>
        (scene[list] ?? []).map((item) => ({ camera: scene.camera, [list]: [item] })),
      ),
    );
  const messages = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...items), fc.nat(), odd, (contents, choice, value) => {
      const scene = structuredClone(contents);
      const paths = pathsIn(scene).slice(1);
      const path = paths[choice % paths.length];
      path.slice(0, -1).reduce((holder, key) => holder[key], scene)[path.at(-1)] = value;
      const text = JSON.stringify({ format: 'widgetry.scene', version: 1, ...scene });
      const problems = validateScene(text);
      expect(validateInLibrary(text)).toEqual(problems);
      for (const { message } of problems) messages.add(message.split(', found')[0]);
    }),
    { seed: 17, numRuns: 600 },
  );
  expect(messages.size).toBeGreaterThan(30);
});

test('what only file readers use gives the same values and problems as zod', () => {
  const schemasOf = (z) => {
    const count = z.int().check(z.minimum(1), z.lt(3));
    const entry = z.object({ a: z.nullish(count), b: z.nullable(z.literal('a')) });
    return [
      entry,
      z.partial(entry),
      z.strictObject({ a: z.optional(z.boolean()) }),
      z.catch(z.array(count), undefined),
      z.union([entry, count, z.string().check(z.maxLength(1))]),
      z.tuple([count, z.optional(count)]),
      z.tuple([count], z.number().check(z.positive())),
      z.record(z.string(), count),
      // An application's kind may bring a schema of zod's own.
      z.object({ a: zod.number().check(zod.gte(1)) }),
    ];
  };
  const values = fc.oneof(
    odd,
    fc.array(odd, { maxLength: 3 }),
    fc.record({ a: odd, b: odd, c: odd }, { requiredKeys: [] }),
  );
  const [ours, theirs] = [small, zod].map(schemasOf);
  const answerOf = (schema, value) => [
    schema.safeParse(value).data,
    new Set(problemsWith(schema, value, '')),
  ];
  fc.assert(
    fc.property(values, (value) =>
      ours.forEach((schema, i) =>
        expect(answerOf(schema, value), `schema ${i}`).toEqual(answerOf(theirs[i], value)),
      ),
    ),
    { seed: 17, numRuns: 400 },
  );
});
