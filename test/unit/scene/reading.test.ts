import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { kindGroups } from '../../../shared/kinds/built-in-kinds';
import { createStage, validateScene } from '../../../shared/kinds/create-stage';
import { describeProblem } from '../../../shared/document/problems';
import { writeScene } from '../../../shared/document/write-scene';
import { svgOf } from '../../../shared/exports/svg';
import { frame, group, item, node, sceneOf, wires } from '../stage-of';

const problemsOf = (contents) => validateScene(sceneOf(contents)).map(describeProblem);
const instance = (id: string, of: string, more = {}) => ({ id, type: `component:${of}`, ...more });
const filesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.widgets.json'))
    .map((name) => `${folder}/${name}`);

describe('a file as people save it opens like a clean one', () => {
  const clean = writeScene(
    createStage(sceneOf({ widgets: [node('knöpfchen', { label: 'a // b, ]' })] })).toJSON(),
  );
  const commented = `// mine\n${clean.replace('"widgets"', '/* all */ "widgets"').replace(/\n( *[}\]])/g, ',\n$1')}`;
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
    ['a byte-order mark in text', `\uFEFF${clean}`],
    ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    ['Windows line ends', clean.replaceAll('\n', '\r\n')],
    ['comments and trailing commas', commented],
  ])('%s', (_name, source) => expect(writeScene(createStage(source).toJSON())).toBe(clean));
});

test('a syntax error gives line and column', () => {
  expect(() => createStage('{\r\n  "format": "widgetry.scene"\r\n  "version": 1 }')).toThrow(
    'line 3, column 3: comma expected.',
  );
});

test('a newer format is refused by its number', () => {
  expect(() => createStage(sceneOf({ version: 7 }))).toThrow(
    'format version 7, and this Widgetry reads up to version 1',
  );
});

test('every problem is listed, each with its place', () => {
  expect(
    problemsOf({
      widgets: [
        group('rig'),
        node('a', { parent: 'rgi' }),
        node('a', { position: [1, 2] }),
        { type: 'node' },
        group('x', { parent: 'y' }),
        group('y', { parent: 'x' }),
        frame('f', { width: '4' }),
      ],
      actions: [item('clipPlane')('clip')],
      connections: wires(
        'f.planeChanged > clop.plane',
        'f.planeChange > clip.plane',
        'f.pointChanged > clip.plane',
      ),
    }),
  ).toEqual([
    'widgets[3].id: expected text, found nothing.',
    'widgets[2].id: the id "a" is already used by widgets[1].',
    'widgets[1].parent: no widget "rgi". Did you mean "rig"?',
    'widgets[2].position: expected at least 3 entries, found [1,2].',
    'widgets[4].parent: the parents form a loop: x → y → x.',
    'widgets[6].width: expected a number, found "4".',
    'connections[0].to: no widget, action or control "clop". Did you mean "clip"?',
    'connections[1].from: the frame "f" has no signal "planeChange". Did you mean "planeChanged"?',
    'connections[2]: f.pointChanged carries a point or vector, but clip.plane takes a plane.',
  ]);
});

test('a component cannot contain itself, and its overrides are checked', () => {
  expect(
    problemsOf({
      components: [
        { id: 'a', widgets: [instance('i', 'b')] },
        { id: 'b', widgets: [instance('i', 'a')] },
      ],
    }),
  ).toContain('components[0]: the component "a" contains itself: a → b → a.');
  expect(
    problemsOf({
      components: [{ id: 'c', widgets: [node('n')] }],
      widgets: [instance('i', 'c', { overrides: { 'n.radius': 0 } })],
    }),
  ).toEqual(['widgets[0].overrides.n.radius: expected more than 0, found 0.']);
});

describe('limits', () => {
  const chain = (length: number) =>
    Array.from({ length }, (_, i) =>
      group(`g${i}`, { parent: i > 0 ? `g${i - 1}` : undefined, position: [1, 0, 0] }),
    );
  const doubling = (levels: number, copies: number) =>
    Array.from({ length: levels }, (_, i) => ({
      id: `c${i}`,
      widgets: Array.from({ length: copies }, (_, k) =>
        i > 0 ? instance(`i${k}`, `c${i - 1}`) : node(`n${k}`),
      ),
    }));

  test('a thousand parents work, in any order', () => {
    const stage = createStage(sceneOf({ widgets: chain(1001).reverse() }));
    stage.set('g0.position', [2, 0, 0]);
    expect(stage.get('g1000.pointChanged')).toEqual([1002, 0, 0]);
  });

  test.each([
    ['limit of 1000 parents', () => sceneOf({ widgets: chain(50_000) })],
    ['limit of 250000 items', () => sceneOf({ widgets: Array(250_001).fill(node('n')) })],
    [
      'components expanded',
      () => sceneOf({ components: doubling(30, 2), widgets: [instance('bomb', 'c29')] }),
    ],
    ['nested deeper than the limit of 32', () => sceneOf({ components: doubling(1000, 1).reverse() })],
    ['limit of 1000 components', () => sceneOf({ components: doubling(1001, 0) })],
    ['limit of 200 levels', () => '['.repeat(1e6)],
    ['limit of 4000000 values', () => `[${'0,'.repeat(5e6)}0]`],
  ])('%s', (message, source) => expect(() => createStage(source())).toThrow(message));
});

test('unknown kinds and fields are warned of, and survive an edit and a save', () => {
  const scene = sceneOf({
    notes: { by: 'me' },
    widgets: [{ id: 'k', type: 'knot', turns: [3] }, node('n', { parent: 'k', glow: true })],
    actions: [{ id: 'a', type: 'beep' }],
    connections: [{ from: 'k.tied', to: 'a.play', delay: 2 }],
  });
  expect(validateScene(scene).map(({ severity }) => severity)).toEqual(['warning', 'warning', 'warning']);
  const stage = createStage(scene);
  stage.item('n').set({ radius: 2 });
  expect(JSON.parse(writeScene(stage.toJSON()))).toEqual({
    ...scene,
    widgets: [scene.widgets[0], { ...scene.widgets[1], radius: 2 }],
  });
});

test.each(['__proto__', 'constructor', 'toString'])('%s is harmless as an id, a kind or a key', (name) => {
  const text = `{"format":"widgetry.scene","version":1,"${name}":{"polluted":1},"widgets":[{"id":"${name}","type":"node","${name}":{"polluted":1}},{"id":"b","type":"${name}","parent":"${name}"}]}`;
  const stage = createStage(text);
  stage.set(`${name}.position`, [1, 0, 0]);
  expect(stage.get('b.pointChanged')).toEqual([1, 0, 0]);
  expect(writeScene(stage.toJSON()).match(/"polluted"/g)).toHaveLength(2);
  expect([{}.polluted, stage.item(name).props.polluted]).toEqual([undefined, undefined]);
});

test('one change is one changed line, whatever the order of the keys was', () => {
  const linesOf = (widget) => writeScene(createStage(sceneOf({ widgets: [widget] })).toJSON()).split('\n');
  const [before, after] = [
    linesOf({ radius: 1, position: [1, 2, 3], type: 'node', id: 'n' }),
    linesOf(node('n', { position: [1, 5, 3], radius: 1 })),
  ];
  expect(after.filter((line, i) => line !== before[i])).toEqual(['      "position": [1, 5, 3],']);
});

describe('the frozen scenes, and the examples', () => {
  const frozen = ['test/fixtures/version-1', 'test/fixtures/later-kinds'].flatMap((folder) =>
    filesIn(folder),
  );

  test.each([...frozen, ...filesIn('assets/examples')])('%s opens whole and without a warning', (path) => {
    const text = readFileSync(path, 'utf8');
    expect(validateScene(text)).toEqual([]);
    expect(writeScene(createStage(text).toJSON())).toBe(text);
  });

  test('use every field of every kind', () => {
    const scenes = frozen.map((path) => JSON.parse(readFileSync(path, 'utf8')));
    const missing = Object.values(kindGroups)
      .flat()
      .flatMap(({ list, type, fields }) =>
        Object.keys(fields)
          .filter(
            (name) =>
              !scenes
                .flatMap((scene) => scene[list] ?? [])
                .some((each) => each.type === type && name in each),
          )
          .map((name) => `${type}.${name}`),
      );
    expect(missing).toEqual([]);
  });
});

test('any value anywhere in a scene gives a working stage or a clear refusal', () => {
  const texts = ['range-sliders', 'control-panel', 'clipped-orb'].map((name) =>
    readFileSync(`assets/examples/${name}.widgets.json`, 'utf8'),
  );
  const placesIn = (value) =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
      : [];
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(0, -1, 1e30, 'volume', 'cutter', 'cutting', 'component:range', 'page'),
  );
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(), junk, (text, at, value) => {
      const scene = JSON.parse(text);
      const places = placesIn(scene);
      const [holder, key] = places[at % places.length];
      holder[key] = value;
      try {
        expect(svgOf(createStage(scene))).toContain('</svg>');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 1500 },
  );
});
