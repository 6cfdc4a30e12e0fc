// Small models whose right values are plain from how they are made.
import { Document, NodeIO } from '@gltf-transform/core';
import {
  ALL_EXTENSIONS,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsVariants,
  KHRTextureBasisu,
} from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { encode } from 'fast-png';
import { encodeToKTX2 } from 'ktx2-encoder';
import { MeshoptEncoder } from 'meshoptimizer';
import { BoxGeometry, Color, PlaneGeometry } from 'three';

export function newModel() {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const paint = (name: string, color: string) =>
    document
      .createMaterial(name)
      .setBaseColorFactor([...new Color(color).toArray(), 1])
      .setMetallicFactor(0);
  const grey = paint('Grey', '#999');
  const primitive = ({ attributes, index }, material = grey) =>
    document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', attributes.position.array))
      .setAttribute('NORMAL', accessor('VEC3', attributes.normal.array))
      .setAttribute('TEXCOORD_0', accessor('VEC2', attributes.uv.array))
      .setIndices(accessor('SCALAR', index.array))
      .setMaterial(material);
  /** A node within `parent`, which shows `geometry` if there is one. */
  const node = (name: string, translation, { geometry, material, parent = scene } = {}) => {
    const made = document.createNode(name).setTranslation(translation);
    if (geometry) made.setMesh(document.createMesh().addPrimitive(primitive(geometry, material)));
    parent.addChild(made);
    return made;
  };
  return { document, accessor, paint, node };
}

export async function glbOf(document: Document) {
  await MeshoptEncoder.ready;
  const usesDraco = document
    .getRoot()
    .listExtensionsUsed()
    .some((used) => used instanceof KHRDracoMeshCompression);
  const encoders = {
    'meshopt.encoder': MeshoptEncoder,
    'draco3d.encoder': usesDraco && (await draco.createEncoderModule()),
  };
  return new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders).writeBinary(document);
}

/**
 * Its body fills x and y from −1 to 1, and z from −1 to 0. The door hangs on its left edge, 0.1 in front, with a
 * knob at (0.7, 0, 0.2). All share one material, but for the door's variants. The clip "Open" lifts the door by 2
 * in 4 seconds.
 */
export function cabinet() {
  const { document, accessor, paint, node } = newModel();
  node('Body', [0, 0, -0.5], { geometry: new BoxGeometry(2, 2, 1) });
  const door = node('Door', [-1, 0, 0.1]);
  const leaf = node('Leaf', [1, 0, 0], { geometry: new BoxGeometry(2, 2, 0.1), parent: door });
  node('Knob', [1.7, 0, 0.1], { geometry: new BoxGeometry(0.2, 0.2, 0.2), parent: door });

  const variants = document.createExtension(KHRMaterialsVariants);
  const mappings = variants.createMappingList();
  for (const [name, color] of Object.entries({ Red: '#c00', Green: '#0c0' }))
    mappings.addMapping(
      variants.createMapping().setMaterial(paint(name, color)).addVariant(variants.createVariant(name)),
    );
  leaf.getMesh().listPrimitives()[0].setExtension('KHR_materials_variants', mappings);

  const sampler = document
    .createAnimationSampler()
    .setInput(accessor('SCALAR', Float32Array.of(0, 4)))
    .setOutput(accessor('VEC3', Float32Array.of(-1, 0, 0.1, -1, 2, 0.1)));
  const channel = document
    .createAnimationChannel()
    .setTargetNode(door)
    .setTargetPath('translation')
    .setSampler(sampler);
  document.createAnimation('Open').addSampler(sampler).addChannel(channel);
  return document;
}

/**
 * A strip from x = 0 to 4 and y = −0.5 to 0.5. The bone "Upper" at the origin moves its left half, and "Lower" at
 * x = 2 its right half. The morph target "Raise" lifts all of it by 3.
 */
export function arm() {
  const { document, accessor, node } = newModel();
  const geometry = new PlaneGeometry(4, 1, 8, 1).translate(2, 0, 0);
  const xs = Array.from({ length: geometry.attributes.position.count }, (_, at) =>
    geometry.attributes.position.getX(at),
  );
  const upper = node('Upper', [0, 0, 0]);
  const lower = node('Lower', [2, 0, 0], { parent: upper });
  const inverses = [0, -2].flatMap((x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1]);
  const skin = document.createSkin().addJoint(upper).addJoint(lower);
  const mesh = node('Skin', [0, 0, 0], { geometry })
    .setSkin(skin.setInverseBindMatrices(accessor('MAT4', new Float32Array(inverses))))
    .getMesh();
  const raise = accessor('VEC3', new Float32Array(xs.flatMap(() => [0, 3, 0])));
  mesh
    .listPrimitives()[0]
    .setAttribute('JOINTS_0', accessor('VEC4', new Uint8Array(xs.flatMap((x) => [x > 2 ? 1 : 0, 0, 0, 0]))))
    .setAttribute('WEIGHTS_0', accessor('VEC4', new Float32Array(xs.flatMap(() => [1, 0, 0, 0]))))
    .addTarget(document.createPrimitiveTarget('Raise').setAttribute('POSITION', raise));
  return document;
}

/** 16 pixels square: red above and blue below. */
export const flag = {
  width: 16,
  height: 16,
  data: Uint8Array.from({ length: 1024 }, (_, at) =>
    at % 4 === 3 || at % 4 === (at < 512 ? 0 : 2) ? 255 : 0,
  ),
};

/** A square of side 2 that faces +Z and shows the flag, compressed in each of the named ways. */
export async function compressedSquare(...ways: ('draco' | 'meshopt' | 'etc1s' | 'uastc')[]) {
  const { document, paint, node } = newModel();
  const texture = document.createTexture().setImage(encode(flag)).setMimeType('image/png');
  const geometry = new PlaneGeometry(2, 2, 4, 4);
  geometry.attributes.uv.array.forEach((value, at, uvs) => at % 2 === 1 && (uvs[at] = 1 - value));
  node('Square', [0, 0, 0], { geometry, material: paint('Flag', '#fff').setBaseColorTexture(texture) });
  if (ways.includes('draco')) document.createExtension(KHRDracoMeshCompression).setRequired(true);
  if (ways.includes('meshopt')) document.createExtension(EXTMeshoptCompression).setRequired(true);
  if (ways.includes('etc1s') || ways.includes('uastc')) {
    document.createExtension(KHRTextureBasisu).setRequired(true);
    const options = {
      isUASTC: ways.includes('uastc'),
      needSupercompression: true,
      generateMipmap: false,
      imageDecoder: async () => flag,
    };
    texture.setImage(await encodeToKTX2(texture.getImage(), options)).setMimeType('image/ktx2');
  }
  return glbOf(document);
}
