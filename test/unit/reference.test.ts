import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemaOf } from '../../shared/exports/json-schema';
import { builtInKinds, kindGroups } from '../../shared/kinds/built-in-kinds';
import { defineWidget } from '../../shared/kinds/common/define-widget';
import { constraintKinds } from '../../shared/kinds/constraints/constraints';
import { defineControl } from '../../shared/kinds/controls/define-control';
import { validateScene } from '../../shared/kinds/create-stage';
import { commonLayerHelp, fillHelp, functionHelp, layerHelp } from '../../shared/transfer/layer-help';
import { layerFields } from '../../shared/transfer/layer-kind';
import { layerKinds } from '../../shared/transfer/layer-kinds';
import { transferFunctionSchema } from '../../shared/transfer/transfer-function';
import { builtInSkinNames } from '../../src-renderer/runtime/skins/batched-skins';
import Ajv from 'ajv/dist/2020';

// These files are generated from the definitions. Running this file with `--update` writes them anew.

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
    ...table(['Field', 'Type', 'Default', 'Description'], own('fields').map(fieldRow)),
    ...table(
      ['Port', 'Is', 'Carries', 'Description'],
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

const helpTable = (help: Record<string, string>) =>
  table(
    ['Field', 'Description'],
    Object.entries(help).map(([name, text]) => [code(name), text]),
  );

const introduction = `This page lists every kind of widget, action and control, with its fields and ports. It is generated from their definitions, and the editor shows the same descriptions as tooltips. [The manual](README.md) shows how to use them.

- A **field** is a setting that is saved with the scene.
- A **signal** sends a value whenever that value changes. An **event** says that something has happened.
- A **slot** acts on the value that it is sent. An **input** only holds the value of its wire, and is not saved.
- **World units** are those of the three.js scene. Lengths in a widget's **own space** are multiplied by its scale and by those of its parents. Fields hold lengths in that space unless they say otherwise.
- **Data units** are the values of a scan's voxels, such as Hounsfield units.`;

test('every field and port has a description', () => {
  const lacking = (owner: string, parts: object) =>
    Object.entries(parts).flatMap(([name, { help }]) => (/\S \S.*\.$/.test(help) ? [] : `${owner}.${name}`));
  const kinds = Object.values(kindGroups).flat();
  expect([
    ...kinds.flatMap(({ type, fields, signals, slots }) =>
      [fields, signals, slots].flatMap((parts) => lacking(type, parts)),
    ),
    ...Object.entries(constraintKinds).flatMap(([type, { fields }]) => lacking(type, fields)),
  ]).toEqual([]);
  for (const skin of builtInSkinNames) expect(kinds[0].fields.skin.help).toContain(code(skin));
});

test('every field of a transfer function has a description', () => {
  const namesIn = (schema) => Object.keys(schema.shape).sort();
  for (const [type, { schema }] of Object.entries(layerKinds))
    expect(Object.keys({ type, ...layerFields, ...layerHelp[type].fields }).sort()).toEqual(namesIn(schema));
  expect(Object.keys(functionHelp).sort()).toEqual(namesIn(transferFunctionSchema));
  expect(Object.keys(fillHelp).sort()).toEqual(
    namesIn(layerKinds.polygon.schema['shape'].fill.def.innerType),
  );
});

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
    introduction,
    [...Object.keys(kindGroups), 'Constraints', 'Layers']
      .map((title) => `[${title}](#${title.toLowerCase()})`)
      .join(' · '),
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
      ...table(['Field', 'Type', 'Default', 'Description'], Object.entries(fields).map(fieldRow)),
    ]),
    '## Layers',
    'A [transfer function](transfer-functions.md) has these fields.',
    ...helpTable(functionHelp),
    'Every layer has a `type`, and may have these.',
    ...helpTable(commonLayerHelp),
    ...Object.entries(layerHelp).flatMap(([type, { description, fields }]) => [
      `### ${code(type)} layer`,
      description,
      ...helpTable(fields),
      ...('fill' in fields ? ['A fill has these.', ...helpTable(fillHelp)] : []),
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
  expect(blocks.map(([, text]) => validateScene(text))).toEqual([[], [], [], [], []]);
});
