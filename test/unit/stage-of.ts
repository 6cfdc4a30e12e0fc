import { Euler, MathUtils, Quaternion, Vector3 } from 'three';
import { onTestFinished } from 'vitest';
import { Router } from '../../shared/stage/input/router';
import { View } from '../../shared/stage/view';
import { createStage } from '../../shared/kinds/create-stage';

export const item =
  (type: string) =>
  (id: string, fields = {}) => ({ id, type, ...fields });
export const [node, edge, frame, group] = ['node', 'edge', 'frame', 'group'].map(item);

export const turn = (x: number, y: number, z: number) =>
  new Quaternion().setFromEuler(new Euler(...[x, y, z].map(MathUtils.degToRad))).toArray();

export const moving = (constraint: object, behavior = 'move') => ({
  bindings: [{ input: 'left', behavior, constraint }],
});

/** Wires as `'knob.pointChanged > lamp.direction'`. */
export const wires = (...list: string[]) =>
  list.map((wire) => ({ from: wire.split(' > ')[0], to: wire.split(' > ')[1] }));

export const sceneOf = (contents: object) => ({ format: 'widgetry.scene', version: 1, ...contents });

/** In 800×600, a world unit is 100 pixels and the origin is at (400, 300). */
const flatCamera = { projection: 'orthographic', height: 6 };

/** A stage with a pointer and a keyboard. Any problem that it reports fails the test, unless the test takes it. */
export function stageOf(contents: object, { size = [800, 600], kinds = [] } = {}) {
  const stage = createStage(sceneOf({ camera: flatCamera, ...contents }), { kinds });
  const router = new Router(stage);
  const problems: string[] = [];
  stage.problem.connect((error) => problems.push(error.message));
  onTestFinished(() => {
    router.dispose();
    stage.dispose();
    if (problems.length > 0) throw new Error(problems.join('\n'));
  });
  const view = () => View.of(stage.camera, ...size);
  const send = (event) => router.handle(event, view());
  const pixelOf = (place) =>
    typeof place === 'string'
      ? view().toScreen(stage.widget(place).position)
      : place.length === 3
        ? view().toScreen(new Vector3(...place))
        : place;
  const user = {
    stage,
    router,
    problems,
    view,
    send,
    pixelOf,
    /** On a widget by its id, at a point of the world, or at a pixel. */
    press(place, input = 'left', more = {}) {
      const [[x, y], words] = [pixelOf(place), input.split('+')];
      return send({ type: 'down', x, y, button: words.pop(), modifiers: words, ...more });
    },
    moveTo(place) {
      const [x, y] = pixelOf(place);
      return send({ type: 'move', x, y });
    },
    release: () => send({ type: 'up' }),
    key: (key: string, ...modifiers: string[]) => send({ type: 'key', key, modifiers }),
    click(place, clicks = 1) {
      const isUsed = user.press(place, 'left', { clicks });
      user.release();
      return isUsed;
    },
    drag(from, to, input = 'left') {
      const end = pixelOf(to);
      user.press(from, input);
      user.moveTo(end);
      user.release();
    },
    positionOf: (id: string) => stage.widget(id).position.toArray(),
    /** The values that a signal carries from now on. */
    record(signal: string) {
      const values = [];
      stage.on(signal, (value) => values.push(value));
      return values;
    },
  };
  return user;
}
