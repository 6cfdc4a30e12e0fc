import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemaOf } from '../../shared/exports/json-schema';
import { builtInKinds, kindGroups } from '../../shared/kinds/built-in-kinds';
import { defineWidget } from '../../shared/kinds/common/define-widget';
import { constraintKinds } from '../../shared/kinds/constraints/constraints';
import { defineControl } from '../../shared/kinds/controls/define-control';
import { validateScene } from '../../shared/kinds/create-stage';
import Ajv from 'ajv/dist/2020';

// These files are generated from the definitions. `npx vitest run -u` writes them anew.

const code = (text) => `\`${text}\``;
const table = (heads: string[], rows: string[][]) =>
  rows.length === 0
    ? []
    : [[heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')];

function fieldRow([name, field]) {
  const type = field.type === 'choice' ? field.options.map(code).join(', ') : field.type;
  return [
    code(name),
    type,
    field.default === undefined || field.type === 'bindings' ? '' : code(JSON.stringify(field.default)),
    field.help ?? '',
  ];
}

function describeKind(kind, common?) {
  const own = (part: string) =>
    Object.entries(kind[part]).filter(([name]) => !(name in (common?.[part] ?? {})));
  const bindings = kind.fields.bindings?.default.map(
    ({ input, part, behavior }) => `${code(input)}${part ? ` on ${code(part)}` : ''} ${code(behavior)}`,
  );
  return [
    kind.description,
    ...table(['Field', 'Type', 'Default', ''], own('fields').map(fieldRow)),
    ...table(
      ['Port', 'Is', 'Carries', ''],
      [
        ...own('signals').map(([name, { type, read, help = '' }]) => [
          code(name),
          read ? 'signal' : 'event',
          type,
          help,
        ]),
        ...own('slots').map(([name, { type, live, help = '' }]) => [
          code(name),
          live ? 'input' : 'slot',
          type,
          help,
        ]),
      ],
    ),
    ...(bindings ? [`Default bindings: ${bindings.join('; ') || 'none'}.`] : []),
  ];
}

test('the reference lists every kind as it is defined', async () => {
  const common = {
    widgets: defineWidget({ type: '', description: 'Every widget has these.' }),
    controls: defineControl({
      type: '',
      description:
        'Every control has these. A page has no place or border, and the default size depends on the kind.',
      size: [0, 0],
    }),
  };
  const blocks = [
    '# Reference',
    'Generated from the definitions. A **signal** carries a state and an **event** does not; a **slot** acts on a value and an **input** only holds it. See [widgets, signals and actions](widgets.md).',
    ...['## All widgets', ...describeKind(common.widgets)],
    ...Object.entries(kindGroups).flatMap(([title, kinds]) => [
      `## ${title}`,
      ...(title === 'Controls' ? describeKind(common.controls) : []),
      ...kinds.flatMap((kind) => [`### ${code(kind.type)}`, ...describeKind(kind, common[kind.list])]),
    ]),
    '## Constraints',
    ...Object.entries(constraintKinds).flatMap(([type, { description, fields }]) => [
      `### ${code(type)}`,
      description,
      ...table(['Field', 'Type', 'Default', ''], Object.entries(fields).map(fieldRow)),
    ]),
  ];
  await expect(`${blocks.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/reference.md');
});

test('the JSON Schema takes every feature, and refuses wrong values', async () => {
  const schema = jsonSchemaOf(builtInKinds);
  await expect(`${JSON.stringify(schema, null, 1)}\n`).toMatchFileSnapshot('../../docs/scene.schema.json');
  const fits = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(schema)));
  const scene = JSON.parse(readFileSync('test/fixtures/version-1/every-kind.widgets.json', 'utf8'));
  expect([fits(scene), fits.errors]).toEqual([true, null]);
  for (const wrong of [
    { radius: -1 },
    { position: [1, 2] },
    { bindings: [{ input: 'left', behavior: 'move', constraint: { type: 'axis', space: 'outer' } }] },
  ]) {
    expect(fits({ ...scene, widgets: [{ id: 'n', type: 'node', ...wrong }] })).toBe(false);
  }
});

test('the scenes in the docs are valid', () => {
  const blocks = [...readFileSync('docs/scene-format.md', 'utf8').matchAll(/```json\n([^]*?)```/g)];
  expect(blocks.map(([, text]) => validateScene(text))).toEqual([[], []]);
});
