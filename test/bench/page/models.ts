import * as THREE from 'three';
import { Router, View } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';
import { newCanvas, SIZE } from './setting';
import { median } from './timing';

/** The pointer crosses a knot of a million triangles, as a part of a model and as a plain three.js mesh. */
export async function hover() {
  const mesh = new THREE.Mesh(new THREE.TorusKnotGeometry(2, 0.6, 2500, 200));
  mesh.name = 'Knot';
  const scene = new THREE.Scene().add(mesh);
  const camera = new THREE.PerspectiveCamera(45).translateZ(10);
  camera.updateMatrixWorld();
  const widgets = [
    { id: 'model', type: 'model' },
    {
      id: 'knot',
      type: 'modelPart',
      parent: 'model',
      node: 'Knot',
      bindings: [{ input: 'left', behavior: 'move' }],
    },
  ];
  const mounted = await mount(
    { format: 'widgetry.scene', version: 1, widgets },
    { scene, camera, canvas: newCanvas() },
  );
  await mounted.ready;
  const start = performance.now();
  await mounted.setModel('model', mesh);
  const prepare = performance.now() - start;

  const router = new Router(mounted.stage);
  const view = View.of(mounted.stage.camera, SIZE, SIZE);
  const pixelAt = (step: number) => [100 + ((step * 3) % 300), 100 + ((step * 37) % 300)];
  const isHovered = ([x, y]) => (
    router.handle({ type: 'move', x, y }, view),
    router.widgets.hovered !== undefined
  );
  const caster = new THREE.Raycaster();
  const isMet = ([x, y]) => {
    caster.setFromCamera(new THREE.Vector2((2 * x) / SIZE - 1, 1 - (2 * y) / SIZE), camera);
    return caster.intersectObject(mesh).length > 0;
  };
  const timeEach = (pick, rounds: number, steps: number) =>
    median(
      Array.from({ length: rounds }, (_, round) => {
        const begun = performance.now();
        for (let step = 0; step < steps; step++) pick(pixelAt(round * steps + step));
        return (performance.now() - begun) / steps;
      }),
    );
  const pixels = Array.from({ length: 20 }, (_, at) => pixelAt(5 * at));
  if (!pixels.some(isHovered) || pixels.some((pixel) => isHovered(pixel) !== isMet(pixel)))
    throw new Error("Our picks differ from the Raycaster's.");
  return { prepare, hover: timeEach(isHovered, 30, 100), raycaster: timeEach(isMet, 15, 1) };
}
