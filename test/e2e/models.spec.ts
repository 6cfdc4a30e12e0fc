import { basename } from 'node:path';
import { compressedSquare } from '../made-models';
import { expect, test } from './harness';
import { changedPixels } from './harness/pictures';

const corners = [-1, -1, 0, 1, -1, 0, 0, 1, 0];
const gltf = {
  ...{
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  },
  accessors: [
    { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-1, -1, 0], max: [1, 1, 0] },
  ],
  ...{
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: 'my%20data.bin', byteLength: 36 }],
  },
};
const data = new Uint8Array(Float32Array.from(corners).buffer);

function glbOf(json: object) {
  const text = JSON.stringify(json);
  const chunk = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const header = Uint32Array.of(0x46546c67, 2, 20 + chunk.length, chunk.length, 0x4e4f534a);
  return Buffer.concat([Buffer.from(header.buffer), chunk]);
}

test.describe('models', { tag: '@editor' }, () => {
  test('glTF, OBJ and STL models are shown and can be picked', async ({ app, editor }) => {
    await editor.openScene({});
    const empty = await editor.picture();
    for (const files of [
      [app.writeFile('a.obj', 'v -1 -1 0\r\nv 1 -1 0\r\nv 0 1 0\r\nf 1 2 3\r\nl 1 3\r\n')],
      [app.writeFile('d.glb', glbOf(gltf)), app.writeFile('my data.bin', data)],
      [
        app.writeFile(
          'b.STL',
          'solid b\nfacet normal 0 0 0\nouter loop\nvertex -1 -1 0\nvertex 1 -1 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid b',
        ),
      ],
      [app.writeFile('e.glb', await compressedSquare('draco', 'uastc'))],
      [app.writeFile('c.gltf', gltf), app.writeFile('my data.bin', data)],
    ]) {
      await app.choose(files, () => app.menu('File', 'Import Model'));
      const name = basename(files[0])[0];
      await editor.row(name).waitFor();
      await editor.click([5, 3, 0]);
      expect(changedPixels(empty, await editor.picture(), 12)).toBeGreaterThan(15_000);
      await editor.click([-1, -1.5, 0]);
      await expect(editor.selection()).toHaveText([name]);
      await editor.press('Delete');
    }
    await app.choose(
      app.writeFile('far.gltf', {
        ...gltf,
        buffers: [{ uri: 'https://example.invalid/a.bin', byteLength: 36 }],
      }),
      () => app.menu('File', 'Import Model'),
    );
    await expect(editor.page.getByRole('alert')).toContainText('only to files beside it');
  });

  test('models keep their light when the first goes, whatever lamps their files hold', async ({
    app,
    editor,
  }) => {
    const lamp = { KHR_lights_punctual: { lights: [{ type: 'point', intensity: 50_000 }] } };
    const lit = {
      ...{ ...gltf, extensions: lamp, extensionsUsed: Object.keys(lamp), scenes: [{ nodes: [0, 1] }] },
      nodes: [{ mesh: 0 }, { translation: [0, 0, 1], extensions: { KHR_lights_punctual: { light: 0 } } }],
      buffers: [{ uri: `data:;base64,${Buffer.from(data).toString('base64')}`, byteLength: 36 }],
    };
    await editor.openScene({});
    const middle = async () => {
      await editor.click([6, 3, 0]);
      const picture = await editor.picture();
      return picture.at(picture.width / 2, picture.height / 2 + 40);
    };
    const add = async (file: string, id: string) => {
      await app.choose(file, () => app.menu('File', 'Import Model'));
      await editor.row(id).waitFor();
      await editor.settle();
    };
    const plain = app.writeFile('a.obj', 'v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n');
    await add(plain, 'a');
    const alone = await middle();
    // A matt surface that faces the front comes out close to its own colour, which is a pale grey.
    for (const part of alone.slice(0, 3)) expect(part).toBeGreaterThan(150);
    await add(app.writeFile('lit.gltf', lit), 'lit');
    await editor.type('Position X', '-5');
    await add(plain, 'a2');
    await editor.row('a').click();
    await editor.press('Delete');
    expect(await middle()).toEqual(alone);
  });
});
