import * as THREE from 'three';
import { Router, View } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';
import { SIZE } from './setting';
import { finish, median, pictureOf, timeFrames } from './timing';
import { eyeAt, FOV, nodesAt, RADIUS, scattered, sceneOf, threeApp } from './widget-setting';

async function timed({ canvas, draw }, frames: number) {
  const times = await timeFrames(canvas, frames, { frame: draw });
  draw(0);
  return { ...times, picture: pictureOf(canvas) };
}

export async function nodes({ library }) {
  const [app, points] = [threeApp(), scattered(10_000)];
  let pickerFor;
  if (library === 'widgetry') {
    const { stage } = await mount(sceneOf(nodesAt(points)), app);
    const [router, view] = [new Router(stage), View.of(stage.camera, SIZE, SIZE)];
    pickerFor = (x, y) => router.widgets.picker.pick([x, y], view);
  } else {
    // Half of three's default detail each way, which is still round at this size. Geometry and material are shared.
    const [geometry, material] = [
      new THREE.SphereGeometry(RADIUS, 16, 8),
      new THREE.MeshLambertMaterial({ color: '#ffb454' }),
    ];
    const meshes = points.map((point) =>
      new THREE.Mesh(geometry, material).translateOnAxis(new THREE.Vector3(...point), 1),
    );
    app.scene.add(new THREE.HemisphereLight('#fff', '#333', 3), ...meshes);
    const caster = new THREE.Raycaster();
    pickerFor = (x, y) => {
      caster.setFromCamera(new THREE.Vector2((2 * x) / SIZE - 1, 1 - (2 * y) / SIZE), app.camera);
      return caster.intersectObjects(meshes, false)[0];
    };
  }
  const result = await timed(app, library === 'widgetry' ? 15 : 7);
  let hits = 0;
  const rounds = Array.from({ length: 60 }, () => {
    const start = performance.now();
    for (let i = 0; i < 100; i++)
      hits += Number(pickerFor(100 + 3 * i, 100 + ((i * 37) % 300)) !== undefined);
    return (performance.now() - start) / 100;
  });
  return { ...result, pick: median(rounds), hitShare: hits / 6000 };
}

export async function edges({ library }) {
  const points = scattered(600);
  const lines = Array.from({ length: 300 }, (_, i) => ({
    start: points[2 * i],
    end: points[2 * i].map((x, axis) => x + points[2 * i + 1][axis] / 4),
  }));
  if (library === 'vtk')
    return timed(
      await (
        await import('./vtk-lines')
      ).open(lines, (frame) => ({ position: eyeAt(frame), target: [0, 0, 0], up: [0, 1, 0], fov: FOV })),
      7,
    );
  const app = threeApp();
  await mount(sceneOf(lines.map((line, i) => ({ id: `e${i}`, type: 'edge', ...line }))), app);
  return timed(app, 15);
}

/** From the file's text to a finished frame: parsing, checking, building the stage, and drawing. */
export async function open({ count }) {
  const app = threeApp();
  const widgets = scattered(count).map((position, i) =>
    i % 10 === 0
      ? { id: `w${i}`, type: 'group' }
      : { id: `w${i}`, type: 'node', parent: `w${i - (i % 10)}`, position, radius: 0.01 },
  );
  const text = JSON.stringify(sceneOf(widgets));
  const times = [];
  for (let round = 0; round < 6; round++) {
    await new Promise((resolve) => setTimeout(resolve, 300));
    const start = performance.now();
    const mounted = await mount(text, app);
    app.draw(0);
    finish(app.canvas);
    times.push(performance.now() - start);
    mounted.dispose();
  }
  return { open: median(times.slice(1)) };
}
