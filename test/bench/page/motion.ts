import * as THREE from 'three';
import { mount } from '../../../src-renderer/runtime/three';
import { finish, nextFrame } from './timing';
import { secondPage } from './turns';
import { instancedBalls, nodesAt, requireSameCover, scattered, sceneOf, threeApp } from './widget-setting';

const COUNT = 10_000;
const FRAME = 1 / 60;
/** In seconds. It outlasts the measurement. */
const DURATION = 10;
const FRAMES = 60;
const WARM_UP = 10;

/** Each side has `moveTo`, which does all of a frame's work up to the call of the renderer. */
async function transitionOfStates() {
  const app = threeApp();
  const values = Object.fromEntries(scattered(COUNT, 2).map((end, i) => [`n${i}.position`, end]));
  const states = [{ name: 'here' }, { name: 'there', values }];
  const actions = [{ id: 'layout', type: 'states', duration: DURATION, states }];
  const { stage } = await mount(sceneOf(nodesAt(scattered(COUNT)), { actions }), app);
  // The measurement moves the clock, so the page's own frames must not.
  const advance = stage.advance.bind(stage);
  stage.advance = () => undefined;
  stage.set('layout.state', 'there');
  return {
    canvas: app.canvas,
    draw: () => app.draw(0),
    placeOf: (i: number) => stage.widget(`n${i}`).position,
    moveTo(seconds: number) {
      advance(seconds - stage.clock.now);
      app.scene.updateMatrixWorld();
    },
  };
}

/** The usual loop of three.js's own examples. */
export function handWrittenLoop() {
  const app = threeApp();
  const { mesh, scene } = instancedBalls(scattered(COUNT));
  const [from, to] = [1, 2].map((seed) => scattered(COUNT, seed).map((point) => new THREE.Vector3(...point)));
  const ball = new THREE.Object3D();
  mesh.instanceMatrix.setUsage(THREE.DynamicDrawUsage);
  return {
    canvas: app.canvas,
    draw: () => app.draw(0, scene),
    placeOf: (i: number) => new THREE.Vector3().fromArray(mesh.instanceMatrix.array, 16 * i + 12),
    moveTo(seconds: number) {
      const share = THREE.MathUtils.smoothstep(seconds, 0, DURATION);
      for (let i = 0; i < COUNT; i++) {
        ball.position.lerpVectors(from[i], to[i], share);
        ball.updateMatrix();
        mesh.setMatrixAt(i, ball.matrix);
      }
      mesh.instanceMatrix.needsUpdate = true;
    },
  };
}

/** The mean of the middle half. The page's clock counts in tenths of a millisecond, which is too coarse for a median. */
function middleMean(times: number[]) {
  const middle = times.toSorted((a, b) => a - b).slice(times.length / 4, -times.length / 4);
  return middle.reduce((sum, time) => sum + time) / middle.length;
}

/** The script's time for a frame of 10,000 moving nodes, up to the return of `render`, and the part before that call. */
export async function motion() {
  const sides = { ours: await transitionOfStates(), loop: (await secondPage()).handWrittenLoop() };
  const times = { ours: [], loop: [], oursBeforeRender: [], loopBeforeRender: [] };
  for (let frame = -WARM_UP; frame < FRAMES; frame++) {
    for (const [name, { canvas, moveTo, draw }] of Object.entries(sides)) {
      await nextFrame();
      finish(canvas);
      const start = performance.now();
      moveTo(DURATION / 10 + frame * FRAME);
      const moved = performance.now();
      draw();
      const end = performance.now();
      finish(canvas);
      if (frame < 0) continue;
      times[name].push(end - start);
      times[`${name}BeforeRender`].push(moved - start);
    }
  }

  const { ours, loop } = sides;
  for (const { moveTo } of [ours, loop]) moveTo(0.75 * DURATION);
  for (let i = 0; i < COUNT; i++)
    if (!(ours.placeOf(i).distanceTo(loop.placeOf(i)) < 1e-5))
      throw new Error(`n${i} is not where the loop has put its ball.`);
  requireSameCover(ours, loop);
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, middleMean(list)]));
}
