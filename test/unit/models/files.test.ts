import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { decode, encode } from 'fast-png';
import { gzipSync } from 'fflate';
import { Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { dataUrlOf } from '../../../shared/base/sources';
import { packedModel } from '../../../shared/exports/packed-model';
import { isCompressed } from '../../../shared/kinds/models/files/decompress';
import { splitGlb, writeGlb } from '../../../shared/kinds/models/files/glb';
import { decodeModel, readModelFile } from '../../../shared/kinds/models/files/model-file';
import { triangulate } from '../../../shared/kinds/models/files/triangulate';
import { cabinet, compressedSquare, flag, glbOf } from '../../made-models';
import { join, memoryFolder } from '../readers/memory-folder';

const locateAmong = (files) => async (name) => ({ folder: memoryFolder(files), name });

/** Reads the file `model`, and has another library, with no decoders, read what we make of it. */
async function read(model, neighbours = {}) {
  const warnings = [];
  const gltf = await readModelFile('model', locateAmong({ model, ...neighbours }), (warning) =>
    warnings.push(warning),
  );
  const glb = writeGlb(await decodeModel(gltf));
  const root = (await new NodeIO().registerExtensions(ALL_EXTENSIONS).readBinary(glb)).getRoot();
  return { root, warnings, primitives: root.listMeshes().flatMap((mesh) => mesh.listPrimitives()) };
}

/** The sum of the triangles' areas, which count as negative if they face away from +Z. */
function areaOf(primitive) {
  const positions = primitive.getAttribute('POSITION');
  const indices = primitive.getIndices()?.getArray() ?? [...Array(positions.getCount()).keys()];
  let area = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const triangle = new Triangle(
      ...[0, 1, 2].map((k) => new Vector3(...positions.getElement(indices[at + k], []))),
    );
    area += triangle.getArea() * triangle.getNormal(new Vector3()).z;
  }
  return area;
}

/** A GLB as a text glTF with its buffer inside, after a change to its JSON. */
function rewritten(glb, change) {
  const { text, binary } = splitGlb(glb);
  const json = JSON.parse(text);
  json.buffers[0].uri = dataUrlOf(binary);
  change(json);
  return JSON.stringify(json);
}

describe('compressed glTF', () => {
  test.each(['draco', 'meshopt', 'uastc', 'draco with etc1s'])('%s is decoded', async (ways) => {
    const { root, primitives } = await read(await compressedSquare(...ways.split(' with ')));
    expect(areaOf(primitives[0])).toBeNear(4, 1e-3);
    expect(root.listExtensionsUsed()).toEqual([]);
    const { data } = decode(root.listTextures()[0].getImage());
    expect([...data.subarray(0, 4), ...data.subarray(-4)]).toBeNear([255, 0, 0, 255, 0, 0, 255, 255], 12);
  });

  test('compression that the file calls optional is read, from the plain copy where there is one', async () => {
    const optional = rewritten(await compressedSquare('draco'), (json) => delete json.extensionsRequired);
    expect(areaOf((await read(optional)).primitives[0])).toBeNear(4, 1e-3);
    const withCopy = rewritten(await compressedSquare(), (json) => {
      json.extensionsUsed = ['KHR_draco_mesh_compression'];
      const bufferView = json.bufferViews.push({ buffer: 0, byteLength: 8 }) - 1;
      json.meshes[0].primitives[0].extensions = {
        KHR_draco_mesh_compression: { bufferView, attributes: {} },
      };
    });
    expect(areaOf((await read(withCopy)).primitives[0])).toBeNear(4);
  });

  test.each(['draco', 'meshopt', 'etc1s'])('%s stays in a scene, and is decoded for a page', async (way) => {
    const locate = locateAmong({ model: await compressedSquare(way) });
    for (const isForPage of [false, true]) {
      const packed = await packedModel('model', locate, isForPage);
      expect(isCompressed((await readModelFile(dataUrlOf(packed), locate)).json)).toBe(!isForPage);
      expect(areaOf((await read(packed)).primitives[0])).toBeNear(4, 1e-3);
    }
  });

  test.each([
    [
      'draco',
      (json) =>
        json.bufferViews[json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression.bufferView],
      'Draco',
    ],
    [
      'meshopt',
      (json) => json.bufferViews.find((view) => view.extensions).extensions.EXT_meshopt_compression,
      'meshopt',
    ],
    ['etc1s', (json) => json.bufferViews[json.images[0].bufferView], 'KTX2'],
  ])('damaged %s data is refused by name', async (way, viewIn, name) => {
    const damaged = rewritten(await compressedSquare(way), (json) => (viewIn(json).byteLength = 30));
    await expect(read(damaged)).rejects.toThrow(`The file's ${name} data cannot be decoded.`);
  });
});

test('a material that is described by its gloss keeps its colour, and is no metal', async () => {
  const older = rewritten(await glbOf(cabinet()), (json) => {
    json.extensionsRequired = ['KHR_materials_pbrSpecularGlossiness'];
    json.materials[0] = {
      extensions: { [json.extensionsRequired]: { diffuseFactor: [0, 1, 0, 1], glossinessFactor: 0.75 } },
    };
  });
  const [material] = (await read(older)).root.listMaterials();
  expect([
    material.getBaseColorFactor(),
    material.getMetallicFactor(),
    material.getRoughnessFactor(),
  ]).toEqual([[0, 1, 0, 1], 0, 0.25]);
});

describe('what cannot be shown', () => {
  const hugePng = encode(flag);
  new DataView(hugePng.buffer, hugePng.byteOffset).setUint32(16, 60_000);

  test.each([
    ['The file is glTF 1.0', (json) => Object.assign(json, { asset: { version: '1.0' }, nodes: { a: {} } })],
    ['The file is glTF 2.1', (json) => (json.asset.minVersion = '2.1')],
    ['needs the glTF extension VENDOR_fur', (json) => (json.extensionsRequired = ['VENDOR_fur'])],
    ['only to files beside it', (json) => (json.buffers[0].uri = 'https://example.invalid/a.bin')],
    ['only to files beside it', (json) => (json.images = [{ uri: '//example.invalid/a.png' }])],
    ['"Door" has two parents', (json) => (json.nodes[0].children = [1, 1])],
    ['"Body" lies within itself', (json) => (json.nodes[0].children = [0])],
    ['refers to mesh 77', (json) => (json.nodes[0].mesh = 77)],
    ['would take 11.2 GiB', (json) => json.accessors.push({ componentType: 5126, type: 'VEC3', count: 1e9 })],
    ['60000×16 pixels', (json) => (json.images = [{ uri: dataUrlOf(hugePng) }])],
    ['accessor 0 reaches past the end', (json) => (json.accessors[0].count = 5000)],
    ['cut short', (json) => (json.bufferViews[0].byteLength = 1e7)],
    ['accessors[0].count', (json) => (json.accessors[0].count = 'many')],
  ])('is refused with "%s"', async (words, change) => {
    const refusal = await read(rewritten(await glbOf(cabinet()), change)).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toContain(words);
  });

  test('a binary glTF 1.0 is refused by name', async () => {
    const json = '{"asset":{"version":"1.0"}} ';
    const header = Uint32Array.of(0x46546c67, 1, 20 + json.length, json.length, 0);
    await expect(read(join(new Uint8Array(header.buffer), json))).rejects.toThrow('glTF 1.0');
  });

  test('nothing is decompressed that says it would be too large', async () => {
    const meshopt = rewritten(await compressedSquare('meshopt'), (json) => {
      json.bufferViews.find((view) => view.extensions).extensions.EXT_meshopt_compression.count = 2 ** 31;
    });
    await expect(read(meshopt)).rejects.toThrow('1 GiB is the most');
    await expect(read(gzipSync(new Uint8Array(99)).fill(255, -4))).rejects.toThrow('1 GiB is the most');
  });

  test('a file that is cut anywhere is refused in our own words', async () => {
    const glb = await glbOf(cabinet());
    await fc.assert(
      fc.asyncProperty(fc.nat(glb.length - 4), async (length) => {
        await expect(read(glb.subarray(0, length))).rejects.toBeInstanceOf(InputError);
      }),
      { numRuns: 40 },
    );
  });
});

const notch = [
  [0, 0],
  [3, 0],
  [3, 3],
  [2, 3],
  [2, 1],
  [1, 1],
  [1, 3],
  [0, 3],
];

describe('OBJ', () => {
  const square = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n';

  test('a concave face keeps its area', async () => {
    const { primitives } = await read(
      `${notch.map(([x, y]) => `v ${x} ${y} 0\n`).join('')}f 1 2 3 4 \\\n5 6 7 8`,
    );
    expect(areaOf(primitives[0])).toBeNear(7);
  });

  test('any star-shaped face, in any plane, is filled exactly and keeps its winding', () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 12 });
    const normals = fc.tuple(
      fc.integer({ min: -3, max: 3 }),
      fc.integer({ min: -3, max: 3 }),
      fc.constantFrom(-2, 1),
    );
    fc.assert(
      fc.property(radii, normals, (lengths, direction) => {
        const normal = new Vector3(...direction).normalize();
        const step = (2 * Math.PI) / lengths.length;
        const spoke = new Vector3(1, 0, 0).cross(normal).normalize();
        const points = lengths.map((length, at) =>
          spoke
            .clone()
            .applyAxisAngle(normal, at * step)
            .multiplyScalar(length),
        );
        const corners = triangulate(
          [...points.keys()],
          points.flatMap((point) => point.toArray()),
        );
        let area = 0;
        for (let at = 0; at < corners.length; at += 3) {
          const [a, b, c] = corners.slice(at, at + 3).map((corner) => points[corner].clone());
          const signed = b.sub(a).cross(c.sub(a)).dot(normal) / 2;
          expect(signed).toBeGreaterThan(-1e-9);
          area += signed;
        }
        expect(area).toBeNear(
          lengths.reduce((sum, length, at) => sum + (length * lengths.at(at - 1) * Math.sin(step)) / 2, 0),
        );
      }),
    );
  });

  test('objects become nodes, with the materials and textures of their library', async () => {
    const { root, primitives, warnings } = await read(
      `mtllib looks/my paints.mtl\r\n${square}vt 0 0\nvt 1 0.25\no Lid\nusemtl Glass\nf 1 2 3\nusemtl Flag\nf -4/1 -2/2 -1/2\no Base\nl 1 2\nf 1 2 3 4`,
      {
        'looks/my paints.mtl':
          '\uFEFFnewmtl Glass\nKd 1 0.5 0\nd 0.25\nnewmtl Flag\n\tmap_Kd -s 2 2 1 maps\\the flag.png\n',
        'looks/maps/the flag.png': encode(flag),
      },
    );
    expect(warnings).toEqual([]);
    expect(root.listNodes().map((node) => node.getName())).toEqual(['Lid', 'Base']);
    const [glass, textured] = primitives.map((primitive) => primitive.getMaterial());
    expect(glass.getBaseColorFactor()).toBeNear([1, 0.214, 0, 0.25], 1e-3);
    expect(glass.getAlphaMode()).toBe('BLEND');
    expect(textured.getBaseColorTexture().getSize()).toEqual([16, 16]);
    expect(textured.getBaseColorTextureInfo().getExtension('KHR_texture_transform').getScale()).toEqual([
      2, 2,
    ]);
    expect([...primitives[1].getAttribute('TEXCOORD_0').getArray()]).toEqual([0, 1, 1, 0.75, 1, 0.75]);
  });

  test('it is shown without a library or texture that is missing, a URL, or no picture', async () => {
    const { primitives, warnings } = await read(`mtllib gone.mtl a.mtl\n${square}usemtl A\nf 1 2 3`, {
      'a.mtl': 'newmtl A\nmap_Kd https://example.invalid/far.png\nmap_Ke notes.txt',
      'notes.txt': 'private',
    });
    expect(primitives[0].getMaterial().getBaseColorTexture()).toBeNull();
    expect(warnings.map((warning) => warning.split('"')[1])).toEqual(['gone.mtl', 'far.png', 'notes.txt']);
    expect(warnings[1]).toContain('only to files beside it');
  });

  test.each(['1 0.5 0', '255 127.5 0'])('vertex colours such as %s are kept', async (color) => {
    const { primitives } = await read(`${square.replaceAll('\n', ` ${color}\n`)}f 1 2 3`);
    expect(primitives[0].getAttribute('COLOR_0').getElement(0, [])).toBeNear([1, 0.214, 0], 1e-3);
    expect(primitives[0].getMaterial().getBaseColorFactor()).toEqual([1, 1, 1, 1]);
  });

  test('a mistake is reported with its line', async () => {
    await expect(read(`${square}f 1 2 9`)).rejects.toThrow(
      'Line 5: a face names the point "9", and there are 4.',
    );
    await expect(read('v 0 0 0\nv 1,5 0 0')).rejects.toThrow('Line 2: a point needs three numbers');
  });
});

describe('PLY and STL', () => {
  const header = (format: string, faces = 1) =>
    `ply\nformat ${format} 1.0\ncomment made up\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nelement face ${faces}\nproperty list uchar uchar vertex_indices\nend_header\n`;
  const face = [8, 0, 1, 2, 3, 4, 5, 6, 7];
  const ascii = `${header('ascii')}${notch.map(([x, y]) => `${x} ${y} 0 255 128 0\n`).join('')}${face.join(' ')}\n`;
  const binary = (order: 'little' | 'big', faces = 1) => {
    const points = notch.map(([x, y]) => {
      const floats = Buffer.from(Float32Array.of(x, y, 0).buffer);
      return join(order === 'big' ? floats.swap32() : floats, Uint8Array.of(255, 128, 0));
    });
    return join(header(`binary_${order}_endian`, faces), ...points, Uint8Array.from(face));
  };

  test.each(
    Object.entries({
      ascii,
      crlf: ascii.replaceAll('\n', '\r\n'),
      marked: `\uFEFF${ascii}`,
      little: binary('little'),
      big: binary('big'),
    }),
  )('a PLY in %s form gives its concave face and its colours', async (_, file) => {
    const { primitives } = await read(file);
    expect(areaOf(primitives[0])).toBeNear(7);
    expect(primitives[0].getAttribute('COLOR_0').getElement(7, [])).toBeNear([1, 0.216, 0], 1e-3);
  });

  test('a PLY without faces is a cloud of points, and one that is cut short is refused', async () => {
    expect((await read(binary('little', 0))).primitives[0].getMode()).toBe(0);
    await expect(read(ascii.replace('element face', 'element\u00a0face'))).rejects.toThrow(
      'of the PLY header cannot be read',
    );
    await expect(read(binary('little', 4e9))).rejects.toThrow('cut short');
  });

  test('an STL is read as text and as binary, even if a binary one begins with "solid"', async () => {
    const text =
      'SOLID b\nFACET NORMAL 0 0 0\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 2E0 0 0\nVERTEX 0 3 0\nENDLOOP\nENDFACET\nENDSOLID';
    const numbers = [
      Uint32Array.of(1),
      Float32Array.of(0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3, 0),
      Uint16Array.of(0),
    ];
    const stored = join('solid'.padEnd(80), ...numbers.map(({ buffer }) => new Uint8Array(buffer)));
    for (const file of [text, stored, join(stored, 'end')])
      expect(areaOf((await read(file)).primitives[0])).toBeNear(3);
  });
});
