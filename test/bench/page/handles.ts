import * as THREE from 'three';
import { ObjectBVH } from 'three-mesh-bvh';
import { Router, View } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';
import { SIZE } from './setting';
import { timeFrames } from './timing';
import { timeInTurns } from './turns';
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
  requireSameCover(app.canvas, ours, instanced);
  return timeFrames(app.canvas, 25, { ours, instanced });
}

/** One pick among 10,000, from a pixel to the nearest ball. The tree stops at its first hit, which is its fastest way. */
export async function handlePicks() {
  const app = threeApp();
  const points = scattered(10_000);
  const { stage } = await mount(sceneOf(nodesAt(points)), app);
  app.draw(0);
  const view = new View(app.camera.matrixWorld, app.camera.projectionMatrix, SIZE, SIZE);
  const { picker } = new Router(stage).widgets;
  const tree = new ObjectBVH([instancedBalls(points).mesh]);
  const caster = Object.assign(new THREE.Raycaster(), { firstHitOnly: true });
  const pointer = new THREE.Vector2();
  const pickInTree = ([x, y]) => {
    caster.setFromCamera(pointer.set((2 * x) / SIZE - 1, 1 - (2 * y) / SIZE), app.camera);
    return tree.raycast(caster)[0];
  };
  const pixels = Array.from({ length: 1000 }, (_, i) => [100 + 0.3 * i, 100 + ((i * 37) % 300)]);

  // Without our tolerance both find the same ball, unless the ray grazes one that is rounder than the peer's.
  const hits = pixels.filter(pickInTree);
  for (const pixel of hits) {
    const theirs = pickInTree(pixel);
    const ours = picker.pick(pixel, view, 0)?.widget;
    const ball = ours && new THREE.Sphere(ours.position, RADIUS);
    const entry = ball && caster.ray.intersectSphere(ball, new THREE.Vector3());
    const isNearer = entry && entry.distanceTo(caster.ray.origin) <= theirs.distance + 1e-6;
    if (!isNearer)
      throw new Error(`At ${pixel} the tree finds n${theirs.instanceId}, and we find ${ours?.id}.`);
  }
  if (hits.length < 100) throw new Error('Too few picks have hit anything.');

  const times = await timeInTurns({
    ours: () => pixels.forEach((pixel) => picker.pick(pixel, view)),
    bvh: () => pixels.forEach(pickInTree),
  });
  return { ours: times.ours / pixels.length, bvh: times.bvh / pixels.length };
}
