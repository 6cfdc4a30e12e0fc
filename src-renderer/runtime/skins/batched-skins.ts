import {
  BufferGeometry,
  CircleGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  Float32BufferAttribute,
  FrontSide,
  Group,
  PlaneGeometry,
  ShaderMaterial,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';

import { inherits, type PlacedShape } from '../../../shared/stage/parts';
import type { SolidForm } from '../../../shared/stage/solid-part';
import type { Widget } from '../../../shared/stage/widget';
import { Batch } from './batch';
import ballFragment from './shaders/ball.frag.glsl?raw';
import ballVertex from './shaders/ball.vert.glsl?raw';
import common from './shaders/common.glsl?raw';
import quadFragment from './shaders/quad.frag.glsl?raw';
import quadVertex from './shaders/quad.vert.glsl?raw';
import rodFragment from './shaders/rod.frag.glsl?raw';
import rodVertex from './shaders/rod.vert.glsl?raw';
import solidFragment from './shaders/solid.frag.glsl?raw';
import solidVertex from './shaders/solid.vert.glsl?raw';
import type { Painter, Skin } from './skin';

const quad = {
  geometry: (): BufferGeometry => new PlaneGeometry(2, 2),
  vertex: quadVertex,
  fragment: quadFragment,
};

const solid = { geometry: geometryOfSolid, vertex: solidVertex, fragment: solidFragment };

const forms = {
  // One triangle around the unit circle costs half the set-up of a square.
  ball: {
    geometry: () => new CircleGeometry(2, 3).setIndex([1, 2, 3]),
    vertex: ballVertex,
    fragment: ballFragment,
  },
  rod: {
    geometry: () => new CylinderGeometry(1, 1, 1, 8).translate(0, 0.5, 0),
    vertex: rodVertex,
    fragment: rodFragment,
  },
  solidQuad: quad,
  sheerQuad: quad,
  solid,
  sheerSolid: solid,
};

type Form = keyof typeof forms;

const isSheer = (form: Form): boolean => form === 'sheerQuad' || form === 'sheerSolid';

export const topOrder = 1000;

const materials = new Pool<ShaderMaterial>('skin material');

class BatchedPainter implements Painter {
  readonly object = new Group();
  readonly #batches = new Map<string, { batch: Batch; held: Handle<unknown>[]; isSolid: boolean }>();

  constructor(private readonly isShaded: boolean) {}

  draw(widget: Widget, parts: readonly PlacedShape[]): void {
    const isOnTop = inherits(widget, 'onTop');
    const instances = new Map<Batch, number[][]>();
    for (const part of parts) {
      const entry = instanceOf(part);
      if (!entry) continue;
      const batch = this.#batchFor(entry[0], isOnTop, part.shape === 'solid' ? part.form : undefined);
      if (!instances.get(batch)?.push(entry[1])) instances.set(batch, [entry[1]]);
    }
    for (const [key, { batch, isSolid }] of this.#batches) {
      batch.set(widget, instances.get(batch) ?? []);
      // A ring has a form for each thickness, so the batches of solids are not kept once they are empty.
      if (isSolid && !batch.mesh.visible) this.#drop(key);
    }
  }

  dispose(): void {
    for (const key of this.#batches.keys()) this.#drop(key);
  }

  #drop(key: string): void {
    const entry = this.#batches.get(key);
    entry?.batch.mesh.removeFromParent();
    for (const handle of entry?.held ?? []) handle.release();
    this.#batches.delete(key);
  }

  #batchFor(form: Form, isOnTop: boolean, solidForm?: SolidForm): Batch {
    const look = `${form} ${isOnTop} ${this.isShaded}`;
    const key = `${look} ${solidForm?.name}`;
    const known = this.#batches.get(key);
    if (known) return known.batch;
    const material = materials.take(look, () => materialFor(form, isOnTop, this.isShaded));
    const batch = new Batch(forms[form].geometry(solidForm), material.value);
    batch.mesh.renderOrder = (isOnTop ? topOrder : 0) + Number(isSheer(form));
    const held = [material, Handle.own(batch.mesh.geometry, 'skin geometry')];
    this.#batches.set(key, { batch, held, isSolid: solidForm !== undefined });
    this.object.add(batch.mesh);
    return batch;
  }
}

function geometryOfSolid({
  positions = [],
  normals = [],
  faces = [],
}: Partial<SolidForm> = {}): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions.flat(), 3))
    .setAttribute('normal', new Float32BufferAttribute(normals.flat(), 3))
    .setIndex(faces.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner])));
}

function materialFor(form: Form, isOnTop: boolean, isShaded: boolean): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: common + forms[form].vertex,
    fragmentShader: common + forms[form].fragment,
    defines: { ON_TOP: isOnTop, SHADED: isShaded },
    // What is on top goes with the transparent things, so that a volume does not stop its rays at it.
    transparent: isOnTop || isSheer(form),
    depthWrite: !isSheer(form),
    alphaToCoverage: form === 'ball' && !isOnTop,
    side: form === 'rod' || forms[form] === solid ? FrontSide : DoubleSide,
    forceSinglePass: true,
  });
}

const color = new Color();
let colorName = '';

/** The four attributes of a batch, as the form's shader reads them. */
function instanceOf(part: PlacedShape): [Form, number[]] | undefined {
  if (part.color !== colorName) color.set((colorName = part.color));
  const { r, g, b } = color;
  if (part.shape === 'label') return undefined;
  if (part.shape === 'ball') {
    const { x, y, z } = part.center;
    return ['ball', [x, y, z, part.radius, 0, 0, 0, 0, 0, 0, 0, 0, r, g, b, 1]];
  }
  if (part.shape === 'solid') {
    const { center, axes, opacity } = part;
    const [x, y, z] = axes;
    return [opacity < 1 ? 'sheerSolid' : 'solid', [...center, z.x, ...x, z.y, ...y, z.z, r, g, b, opacity]];
  }
  if (part.shape === 'quad') {
    const { center, across, up, opacity } = part;
    return [
      opacity < 1 ? 'sheerQuad' : 'solidQuad',
      [...center, 0, ...across, 0, ...up, 0, r, g, b, opacity],
    ];
  }
  const { start, end, radius } = part;
  return ['rod', [...start, radius, ...end, part.shape === 'cone' ? 0 : radius, 0, 0, 0, 0, r, g, b, 1]];
}

export const builtInSkins: readonly Skin[] = [
  { name: 'shaded', create: () => new BatchedPainter(true) },
  { name: 'flat', create: () => new BatchedPainter(false) },
];
