import {
  type BufferGeometry,
  CircleGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  FrontSide,
  Group,
  PlaneGeometry,
  ShaderMaterial,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';

import { inherits, type PlacedPart } from '../../../shared/stage/parts';
import type { Widget } from '../../../shared/stage/widget';
import { Batch } from './batch';
import ballFragment from './shaders/ball.frag.glsl?raw';
import ballVertex from './shaders/ball.vert.glsl?raw';
import common from './shaders/common.glsl?raw';
import quadFragment from './shaders/quad.frag.glsl?raw';
import quadVertex from './shaders/quad.vert.glsl?raw';
import rodFragment from './shaders/rod.frag.glsl?raw';
import rodVertex from './shaders/rod.vert.glsl?raw';
import type { Painter, Skin } from './skin';

const quad = {
  geometry: (): BufferGeometry => new PlaneGeometry(2, 2),
  vertex: quadVertex,
  fragment: quadFragment,
};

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
};

type Form = keyof typeof forms;

export const topOrder = 1000;

const materials = new Pool<ShaderMaterial>('skin material');

class BatchedPainter implements Painter {
  readonly object = new Group();
  readonly #batches = new Map<string, Batch>();
  readonly #held: Handle<unknown>[] = [];

  constructor(private readonly isShaded: boolean) {}

  draw(widget: Widget, parts: readonly PlacedPart[]): void {
    const isOnTop = inherits(widget, 'onTop');
    const instances = new Map<Batch, number[][]>();
    for (const part of parts) {
      const entry = instanceOf(part);
      if (!entry) continue;
      const batch = this.#batchFor(entry[0], isOnTop);
      if (!instances.get(batch)?.push(entry[1])) instances.set(batch, [entry[1]]);
    }
    for (const batch of this.#batches.values()) batch.set(widget, instances.get(batch) ?? []);
  }

  dispose(): void {
    for (const handle of this.#held) handle.release();
  }

  #batchFor(form: Form, isOnTop: boolean): Batch {
    const key = `${form} ${isOnTop} ${this.isShaded}`;
    const known = this.#batches.get(key);
    if (known) return known;
    const material = materials.take(key, () => materialFor(form, isOnTop, this.isShaded));
    const batch = new Batch(forms[form].geometry(), material.value);
    batch.mesh.renderOrder = (isOnTop ? topOrder : 0) + Number(form === 'sheerQuad');
    this.#held.push(material, Handle.own(batch.mesh.geometry, 'skin geometry'));
    this.#batches.set(key, batch);
    this.object.add(batch.mesh);
    return batch;
  }
}

function materialFor(form: Form, isOnTop: boolean, isShaded: boolean): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: common + forms[form].vertex,
    fragmentShader: common + forms[form].fragment,
    defines: { ON_TOP: isOnTop, SHADED: isShaded },
    // What is on top goes with the transparent things, so that a volume does not stop its rays at it.
    transparent: isOnTop || form === 'sheerQuad',
    depthWrite: form !== 'sheerQuad',
    alphaToCoverage: form === 'ball' && !isOnTop,
    side: form === 'rod' ? FrontSide : DoubleSide,
    forceSinglePass: true,
  });
}

const color = new Color();
let colorName = '';

/** The four attributes of a batch, as the form's shader reads them. */
function instanceOf(part: PlacedPart): [Form, number[]] | undefined {
  if (part.color !== colorName) color.set((colorName = part.color));
  const { r, g, b } = color;
  if (part.shape === 'label') return undefined;
  if (part.shape === 'ball') {
    const { x, y, z } = part.center;
    return ['ball', [x, y, z, part.radius, 0, 0, 0, 0, 0, 0, 0, 0, r, g, b, 1]];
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
