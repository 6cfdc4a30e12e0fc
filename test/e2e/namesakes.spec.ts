import { expect, test } from './harness';
import { sceneOf } from './harness/editor';
import { expectProbed, projectOf, scanOf } from './harness/projects';

test(
  'copies of one scene each show their own scan, and so does a component imported from a third',
  { tag: '@reliability' },
  async ({ app, editor }) => {
    for (const [name, value] of [
      ['a', 200],
      ['b', 90],
    ] as const) {
      await editor.open(
        projectOf(app, name, value),
        app.path(`${name}/scan.nrrd`),
        app.path(`${name}/dot.png`),
      );
      await expectProbed(editor, value);
    }
    const probed = {
      id: 'Probed',
      widgets: [
        { id: 'scan', type: 'volume', source: 'scan.nrrd', size: 0.5 },
        { id: 'tip', type: 'node' },
      ],
      connections: [{ from: 'tip.pointChanged', to: 'scan.probe' }],
      signals: [{ name: 'valueChanged', inner: 'scan.valueChanged' }],
    };
    const files = [
      app.writeFile('c/c.widgets.json', sceneOf({ components: [probed] })),
      app.writeFile('c/scan.nrrd', scanOf(40)),
    ];
    await app.choose(files, () => app.menu('File', 'Import Components'));
    await editor.tile('Probed', 'Components').click();
    await expect.poll(async () => editor.get(`${(await editor.ids()).at(-1)}.valueChanged`)).toBeCloseTo(40);
  },
);
