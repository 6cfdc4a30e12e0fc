// Makes the model of the Cabinet example, and puts it into that example's scene. Lengths are in metres.
import { Document, NodeIO } from '@gltf-transform/core';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Color, CylinderGeometry } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import { root } from './root.js';

const document = new Document();
const buffer = document.createBuffer();
const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);

function material(name, color, metalness, roughness) {
  return document
    .createMaterial(name)
    .setBaseColorFactor([...new Color(color).toArray(), 1])
    .setMetallicFactor(metalness)
    .setRoughnessFactor(roughness);
}

const oak = material('Oak', '#c49a66', 0, 0.6);
const darkOak = material('Dark oak', '#7d5c38', 0, 0.7);
const paint = material('Paint', '#008080', 0, 0.35);
const brass = material('Brass', '#e8c070', 1, 0.25);

function mesh(geometry, look) {
  const { attributes, index } = mergeVertices(geometry.deleteAttribute('uv'));
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', attributes.position.array))
    .setAttribute('NORMAL', accessor('VEC3', attributes.normal.array))
    .setIndices(accessor('SCALAR', index.array));
  return document.createMesh().addPrimitive(primitive.setMaterial(look));
}

const board = (size, look) => mesh(new RoundedBoxGeometry(...size, 1, 0.004), look);

function node(parent, name, translation, shown = null) {
  const made = document.createNode(name).setTranslation(translation).setMesh(shown);
  parent.addChild(made);
  return made;
}

const scene = document.createScene();
const body = node(scene, 'Body', [0, 0, 0]);
const side = board([0.02, 0.66, 0.4], oak);
const shelf = board([0.56, 0.016, 0.37], darkOak);
const leg = mesh(new CylinderGeometry(0.018, 0.01, 0.15, 16), brass);
node(body, 'Top', [0, 0.82, 0.008], board([0.62, 0.024, 0.43], oak));
node(body, 'Back', [0, 0.48, -0.194], board([0.56, 0.66, 0.01], darkOak));
for (const x of [-1, 1]) node(body, 'Side', [0.29 * x, 0.48, 0], side);
for (const y of [0.158, 0.39, 0.635]) node(body, 'Shelf', [0, y, 0], shelf);
for (const x of [-1, 1]) for (const z of [-1, 1]) node(body, 'Leg', [0.26 * x, 0.075, 0.16 * z], leg);

// The origin of the door is on its hinge.
const door = node(scene, 'Door', [-0.298, 0.392, 0.202]);
node(door, 'Leaf', [0.298, 0, 0.009], board([0.596, 0.48, 0.018], paint));
node(door, 'Handle', [0.54, 0.08, 0.026], board([0.014, 0.16, 0.022], brass));

const drawer = node(scene, 'Drawer', [0, 0.722, 0.211]);
const drawerSide = board([0.01, 0.11, 0.36], oak);
node(drawer, 'Front', [0, 0, 0], board([0.596, 0.166, 0.018], paint));
node(drawer, 'Handle', [0, 0, 0.017], board([0.16, 0.014, 0.022], brass));
node(drawer, 'Bottom', [0, -0.065, -0.188], board([0.54, 0.01, 0.36], darkOak));
for (const x of [-1, 1]) node(drawer, 'Side', [0.27 * x, -0.015, -0.188], drawerSide);

const glb = Buffer.from(await new NodeIO().writeBinary(document)).toString('base64');
const path = join(root, 'assets/examples/cabinet.widgets.json');
const source = `"source": "data:model/gltf-binary;base64,${glb}"`;
writeFileSync(path, readFileSync(path, 'utf8').replace(/"source": "[^"]*"/, source));
