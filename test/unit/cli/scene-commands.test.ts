import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nrrdOf } from '../../../shared/exports/nrrd-file';
import { parseXml } from '../../../shared/base/parse-xml';
import { openSource } from '../../../shared/base/sources';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { indexToSubject } from '../../../shared/volume/placement';
import { readVolume } from '../../../shared/volume/readers/read-volume';
import { volumeFrom } from '../../../shared/volume/volume-of';
import { folderOfWholeFiles } from '../../../shared/base/sources';
import { frame, group, item, moving, node, sceneOf, wires } from '../stage-of';
import { canLinkFiles } from '../disk-abilities';
import { temporaryFolder } from '../temporary-folder';
import { widgetry } from './widgetry';

const json = (contents) => JSON.stringify(sceneOf(contents));
const phantom = generateVolume('phantom', 12);

describe('validate', () => {
  test('exits with 0 for a sound scene, with 1 and every problem for another, and with 2 for no scene', async () => {
    const path = temporaryFolder({
      'good.json': json({}),
      'bad.json': json({ widgets: [node('a', { radius: 'big' }), node('a')] }),
    });
    expect(await widgetry('validate', path('good.json'))).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout, stderr } = await widgetry('validate', path('bad.json'));
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/bad\.json: widgets\[1\]\.id: .*\n.*bad\.json: widgets\[0\]\.radius: /);
    expect((await widgetry('validate')).status).toBe(2);
    expect(await widgetry('validate', path('none.json'))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('none.json'),
    });
  });
});

test('a header with accents and old Mac line ends reads like any other', async () => {
  const path = temporaryFolder({
    'a.nrrd': 'NRRD0004\r# é\rtype: float\rdimension: 3\rsizes: 2 1 1\rencoding: text\r\r1 2.5\r',
  });
  expect(JSON.parse((await widgetry('info', path('a.nrrd'), '--json')).stdout).max).toBe(2.5);
});

test.each([
  [['validate', 'scan.nrrd'], 1, 'is a volume, not a scene'],
  [['validate', '.'], 1, 'is a folder'],
  [['render', 's.json', '-o', 'a.jpg'], 2, 'Only PNG'],
  [['export', 's.json', '--to', 'svg', '-o', '-'], 2, 'Name a file'],
  [['export', 's.json', '--to', 'html', '--data', 'beside', '-o', 'a.html'], 2, 'only with --to json'],
])('%j is refused by its cause', async ([command, file, ...words], status, cause) => {
  const path = temporaryFolder({ 's.json': json({}), 'scan.nrrd': nrrdOf(phantom) });
  expect(await widgetry(command, path(file), ...words)).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
});

test('validate warns of a file that is missing', async () => {
  const path = temporaryFolder({
    's.json': json({ widgets: [item('volume')('scan', { source: 'gone.nrrd' })] }),
  });
  expect(await widgetry('validate', path('s.json'))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: widgets\[0\]\.source: .*gone\.nrrd/),
  });
});

describe('replay', () => {
  const scene = json({
    widgets: [
      group('rig', { position: [1, 0, 0], scale: [2, 1, 1] }),
      node('knob', {
        parent: 'rig',
        ...moving({ type: 'axis', direction: [1, 0, 0], space: 'world', step: 0.5 }),
      }),
      frame('cutter', { width: 4, height: 3 }),
    ],
    actions: [item('clipPlane')('clip')],
    connections: wires('cutter.planeChanged > clip.plane'),
  });
  /** At 10 units and 45°, 600 pixels high. */
  const perUnit = 300 / (10 * Math.tan(Math.PI / 8));
  const play = async (...events) => {
    const path = temporaryFolder({
      's.json': scene,
      'g.json': JSON.stringify({ viewport: [800, 600], events }),
    });
    return widgetry('replay', path('s.json'), path('g.json'));
  };
  const drag = [
    { type: 'down', x: 400 + perUnit, y: 300 },
    { type: 'move', x: 400 + 2.4 * perUnit, y: 350 },
  ];

  test('prints the signals in order, and the final poses', async () => {
    const { signals, widgets } = JSON.parse((await play(...drag, { type: 'up' })).stdout);
    expect(signals).toEqual([{ from: 'knob.pointChanged', value: [2.5, 0, 0] }]);
    expect(widgets.knob).toEqual({ position: [2.5, 0, 0], rotation: [0, 0, 0, 1] });
  });

  test('Escape takes a drag back, and says so', async () => {
    const { signals, widgets } = JSON.parse(
      (await play(...drag, { type: 'key', key: 'Escape' }, { type: 'up' })).stdout,
    );
    expect([signals.at(-1).value, widgets.knob.position]).toEqual([
      [1, 0, 0],
      [1, 0, 0],
    ]);
  });

  test('names what is wrong with a gesture', async () => {
    expect(await play({ type: 'down', x: 1 })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('events[0].y: expected a number, found nothing.'),
    });
  });
});

describe('export', () => {
  const project = (source: string, files = {}) =>
    temporaryFolder({
      'project/s.widgets.json': json({
        editor: { boxes: {} },
        widgets: [item('volume')('scan', { source })],
      }),
      'project/data/scan.nrrd': nrrdOf(phantom),
      'private/scan.nrrd': nrrdOf(phantom),
      ...files,
    });
  const exported = (path, name: string, ...more: string[]) =>
    widgetry('export', path('project/s.widgets.json'), '--to', 'json', '-o', path(name), ...more);

  test("JSON stands alone, is free of the editor's state, and is the same every time", async () => {
    const path = project('data/scan.nrrd');
    await exported(path, 'a.json');
    await exported(path, 'b.json');
    const text = readFileSync(path('a.json'), 'utf8');
    expect(readFileSync(path('b.json'), 'utf8')).toBe(text);
    expect(text).not.toContain('editor');
    expect((await volumeFrom(JSON.parse(text).widgets[0], undefined)).voxels).toEqual(phantom.voxels);
  });

  test('JSON can have its data beside it, under a relative path', async () => {
    const path = project('data/scan.nrrd');
    await exported(path, 'out.widgets.json', '--data', 'beside');
    expect(JSON.parse(readFileSync(path('out.widgets.json'), 'utf8')).widgets[0].source).toBe(
      'out.data/scan.nrrd',
    );
    expect(readdirSync(path('out.data'))).toEqual(['scan.nrrd']);
  });

  test.each(['../private/scan.nrrd', ...(canLinkFiles ? ['link.nrrd'] : []), 'sneaky.nhdr'])(
    'carries away nothing from outside the project through %s, unless allowed',
    async (source) => {
      const header =
        'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: raw\ndata file: ../private/scan.nrrd\n';
      const path = project(source, { 'project/sneaky.nhdr': header });
      if (canLinkFiles) symlinkSync(path('private/scan.nrrd'), path('project/link.nrrd'));
      expect(await exported(path, 'out.json')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('--allow'),
      });
      expect(readdirSync(path())).not.toContain('out.json');
      expect((await exported(path, 'out.json', '--allow', path('private'))).status).toBe(0);
    },
  );

  test('a URL is never followed', async () => {
    for (const url of ['https://example.invalid/a.nrrd', '//example.invalid/a', 'file:///a'])
      await expect(openSource(url, undefined)).rejects.toThrow('only to files beside it');
  });

  test('never writes over the scene itself', async () => {
    expect(await exported(project('data/scan.nrrd'), 'project/s.widgets.json')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the scene itself'),
    });
  });

  test('a volume keeps its values and its way round', async () => {
    const scan = {
      ...phantom,
      slope: 0.5,
      intercept: -3,
      space: 'RAS',
      indexToWorld: [0, 2, 0, 5, -1, 0, 0, 6, 0, 0, 3, 7, 0, 0, 0, 1],
    };
    const copy = await readVolume(
      folderOfWholeFiles(async () => nrrdOf(scan)),
      'copy.nrrd',
    );
    expect(indexToSubject(copy).elements).toBeNear(indexToSubject(scan).elements);
    expect([...copy.voxels]).toEqual([...scan.voxels].map((stored) => stored / 2 - 3));
  });

  test('names stay text in SVG and HTML', async () => {
    const name = '</script><script>alert(1)</script><!--\u0000"';
    const path = temporaryFolder({ 's.json': json({ widgets: [node(name, { label: name })] }) });
    for (const format of ['svg', 'html'])
      await widgetry('export', path('s.json'), '--to', format, '-o', path(format));
    expect(parseXml(readFileSync(path('svg'), 'utf8')).text.trim()).toBe(name.replace('\0', '\uFFFD'));
    expect(readFileSync(path('html'), 'utf8').match(/<\/script|<!--/g)).toEqual(['</script', '</script']);
  });
});

test("transfer converts a scene's function", async () => {
  const fn = {
    layers: [
      {
        type: 'curves',
        opacityPoints: [
          [0, 0],
          [10, 1],
        ],
        colorPoints: [
          [0, 1, 0, 0],
          [10, 0, 0, 1],
        ],
      },
    ],
  };
  const path = temporaryFolder({
    's.json': json({ actions: [item('transferFunction')('tf', { function: fn })] }),
  });
  await widgetry('transfer', path('s.json'), '--to', 'slicer', '-o', path('out.vp'));
  expect(JSON.parse((await widgetry('transfer', path('out.vp'), '--at=2.5')).stdout)).toEqual([
    { value: 2.5, color: [0.75, 0, 0.25], opacity: 0.25 },
  ]);
});
