// Plays recorded input through `widgetry/core` and says what happened. It is given the module, so that the same
// code can record the release's build and test today's source.

const digits = 7;

/** As JSON, rounded. */
export const plain = (value) =>
  JSON.parse(JSON.stringify(value ?? null), (_, part) =>
    typeof part === 'number' ? Number(part.toFixed(digits)) + 0 : part,
  );

const isBranch = (value) =>
  typeof value === 'object' &&
  value !== null &&
  !(Array.isArray(value) && value.every((part) => typeof part === 'number'));

/** The values of `after` that differ from those of `before`, by their paths. What is gone is null. */
export function differences(before, after, path = '') {
  if (!isBranch(before) || !isBranch(after))
    return JSON.stringify(before) === JSON.stringify(after) ? {} : { [path]: after ?? null };
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.assign({}, ...keys.map((key) => differences(before[key], after[key], `${path}/${key}`)));
}

/** The world pose of each widget. A rotation and its negative are the same, so a matrix stands for it. */
export function posesOf(stage) {
  const widgets = stage.items.filter((item) => item.kind.list === 'widgets');
  return plain(Object.fromEntries(widgets.map(({ id, matrix }) => [id, matrix.elements])));
}

/** Calls back with the signals that `names` lists for each type, and with those of the stage itself. */
function listen(stage, names, hear) {
  const states = {};
  for (const { id, kind } of stage.items) {
    for (const name of names[kind.type]) {
      const signal = `${id}.${name}`;
      states[signal] = plain(stage.get(signal));
      stage.on(signal, (value) => hear(signal, value), { priority: Infinity });
    }
  }
  stage.output.connect((name, value) => hear(`output ${name}`, value));
  stage.cameraMoved.connect((camera) => hear('cameraMoved', camera));
  stage.gestureEnded.connect((_, isKept) => hear('gestureEnded', isKept));
  stage.problem.connect((error) => hear('problem', error.message));
  return states;
}

/**
 * Gives one step for each event: whether it was `used`, how often each signal was emitted, and `valueOf`, which
 * tells what a signal last carried by then. A long value is told as its differences from the step before.
 */
export function play({ createStage, Router, View }, scene, { viewport, names }, { camera, events }) {
  const stage = createStage(scene);
  const router = new Router(stage);
  let counts;
  let values = listen(stage, names, (signal, value) => {
    counts[signal] = (counts[signal] ?? 0) + 1;
    values[signal] = plain(value);
  });
  const start = { scene: plain(stage.toJSON()), poses: posesOf(stage) };
  const steps = events.map((event) => {
    const before = values;
    const after = (values = { ...before });
    counts = {};
    const used = router.handle(event, View.of({ ...stage.camera, ...camera }, ...viewport));
    const valueOf = (signal) =>
      after[signal]?.layers ? differences(before[signal], after[signal]) : after[signal];
    return { used, counts, valueOf };
  });
  const end = {
    scene: differences(start.scene, plain(stage.toJSON())),
    poses: differences(start.poses, posesOf(stage)),
  };
  counts = {};
  values = {};
  router.dispose();
  stage.dispose();
  return { steps, ...end };
}
