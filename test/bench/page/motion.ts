import * as THREE from 'three';
import { mount } from '../../../src-renderer/runtime/three';
import { timeInTurns } from './turns';
import { instancedBalls, nodesAt, requireSameCover, scattered, sceneOf, threeApp } from './widget-setting';

const COUNT = 10_000;
const FRAME = 1 / 60;
/** In seconds. It outlasts the measurement. */
const DURATION = 600;

async function transitionOfStates(app, starts: number[][], ends: number[][]) {
  const values = Object.fromEntries(ends.map((end, i) => [`n${i}.position`, end]));
  const states = [{ name: 'here' }, { name: 'there', values }];
  const actions = [{ id: 'layout', type: 'states', duration: DURATION, states }];
  const { stage } = await mount(sceneOf(nodesAt(starts), { actions }), app);
  // The measurement moves the clock, so the page's own frames must not.
  const advance = stage.advance.bind(stage);
  stage.advance = () => undefined;
  stage.set('layout.state', 'there');
  return {
    stage,
    showAt(seconds: number) {
      advance(seconds - stage.clock.now);
      app.scene.updateMatrixWorld();
    },
  };
}

/** The usual loop of three.js's own examples. */
function handWrittenLoop(starts: number[][], ends: number[][]) {
  const { mesh, scene } = instancedBalls(starts);
  const [from, to] = [starts, ends].map((points) => points.map((point) => new THREE.Vector3(...point)));
  const ball = new THREE.Object3D();
  return {
    mesh,
    scene,
    showAt(seconds: number) {
      const share = THREE.MathUtils.smoothstep(seconds, 0, DURATION);
      for (let i = 0; i < COUNT; i++) {
        ball.position.lerpVectors(from[i], to[i], share);
        ball.updateMatrix();
        mesh.setMatrixAt(i, ball.matrix);
      }
      mesh.instanceMatrix.needsUpdate = true;
      scene.updateMatrixWorld();
    },
  };
}

/** The script's time for one frame of 10,000 moving nodes: from the clock's step to buffers that are ready to draw. */
export async function motion() {
  const app = threeApp();
  const starts = scattered(COUNT);
  const ends = scattered(COUNT, 2);
  const ours = await transitionOfStates(app, starts, ends);
  const loop = handWrittenLoop(starts, ends);
  const nextFrameOf = ({ showAt }) => {
    let frames = 0;
    return () => showAt(DURATION / 10 + ++frames * FRAME);
  };
  const times = await timeInTurns({ ours: nextFrameOf(ours), loop: nextFrameOf(loop) });

  for (const { showAt } of [ours, loop]) showAt(0.75 * DURATION);
  for (let i = 0; i < COUNT; i++) {
    const theirs = new THREE.Vector3().fromArray(loop.mesh.instanceMatrix.array, 16 * i + 12);
    if (!(ours.stage.widget(`n${i}`).position.distanceTo(theirs) < 1e-5))
      throw new Error(`n${i} is not where the loop has put its ball.`);
  }
  requireSameCover(
    app.canvas,
    () => app.draw(0),
    () => app.draw(0, loop.scene),
  );
  return times;
}
