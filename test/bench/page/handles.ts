import * as THREE from 'three';
import { ObjectBVH } from 'three-mesh-bvh';
import { Router, View } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';
import { SIZE } from './setting';
import { timeFrames } from './timing';
import { secondPage, timeInTurns } from './turns';
import {
  instancedBalls,
  nodesAt,
  RADIUS,
  requireSameCover,
  scattered,
  sceneOf,
  threeApp,
} from './widget-setting';

/** Frames of 10,000 nodes, and of as many instanced balls, in turns on one canvas. */
export async function handleFrames() {
  const app = threeApp();
  const points = scattered(10_000);
  const peer = instancedBalls(points);
  await mount(sceneOf(nodesAt(points)), app);
  const ours = (frame = 0) => app.draw(frame);
  const instanced = (frame = 0) => app.draw(frame, peer.scene);
  requireSameCover({ canvas: app.canvas, draw: ours }, { canvas: app.canvas, draw: instanced });
  return timeFrames(app.canvas, 25, { ours, instanced });
}

const pixelsToPick = () => Array.from({ length: 1000 }, (_, i) => [100 + 0.3 * i, 100 + ((i * 37) % 300)]);

/** The tree stops at its first hit, which is its fastest way. */
export function treePicker() {
  const { camera, draw } = threeApp();
  draw(0);
  const tree = new ObjectBVH([instancedBalls(scattered(10_000)).mesh]);
  const caster = Object.assign(new THREE.Raycaster(), { firstHitOnly: true });
  const pointer = new THREE.Vector2();
  const pick = (pixel: number[]) => {
    caster.setFromCamera(pointer.set((2 * pixel[0]) / SIZE - 1, 1 - (2 * pixel[1]) / SIZE), camera);
    return tree.raycast(caster)[0];
  };
  const pixels = pixelsToPick();
  return { pick, pickAll: () => pixels.forEach(pick) };
}

/** One pick among 10,000, from a pixel to the nearest ball. */
export async function handlePicks() {
  const app = threeApp();
  const { stage } = await mount(sceneOf(nodesAt(scattered(10_000))), app);
  app.draw(0);
  const view = new View(app.camera.matrixWorld, app.camera.projectionMatrix, SIZE, SIZE);
  const { picker } = new Router(stage).widgets;
  const tree = (await secondPage()).treePicker();
  const pixels = pixelsToPick();

  // Without our tolerance both find the same ball, unless the ray grazes a nearer one where the peer's has a flat side.
  const hits = pixels.filter(tree.pick);
  for (const pixel of hits) {
    const theirs = tree.pick(pixel);
    const ours = picker.pick(pixel, view, 0)?.widget;
    const ray = view.rayAt(pixel);
    const entry = ours && ray.intersectSphere(new THREE.Sphere(ours.position, RADIUS), new THREE.Vector3());
    if (!entry || entry.distanceTo(ray.origin) > theirs.distance + 1e-6)
      throw new Error(`At ${pixel} the tree finds n${theirs.instanceId}, and we find ${ours?.id}.`);
  }
  if (hits.length < 100) throw new Error('Too few picks have hit anything.');

  const times = await timeInTurns({
    ours: () => pixels.forEach((pixel) => picker.pick(pixel, view)),
    bvh: tree.pickAll,
  });
  return { ours: times.ours / pixels.length, bvh: times.bvh / pixels.length };
}
