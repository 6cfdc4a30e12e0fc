import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as core from '../../../shared/core';
import { snappedTo } from './near';
import { play } from './play.js';

const folder = 'test/fixtures/version-1';

/**
 * Within one event the order of signals is free, and one that the release repeated may come less often. Each must
 * end on the release's value. One that the release emitted once must come once, and no other may come at all.
 */
function expectStep({ event, used, signals = {}, repeats = {} }, step, index) {
  const names = Object.keys(signals);
  const counts = { ...step.counts };
  for (const name in repeats) if ((counts[name] ?? 0) <= repeats[name]) counts[name] = repeats[name];
  const values = Object.fromEntries(names.map((name) => [name, step.valueOf(name)]));
  expect(
    { used: step.used, counts, values: snappedTo(signals, values) },
    `event ${index}, ${JSON.stringify(event)}`,
  ).toEqual({
    used,
    counts: Object.fromEntries(names.map((name) => [name, repeats[name] ?? 1])),
    values: signals,
  });
}

/**
 * The first event of a take that the gizmo now answers differently on purpose: a press on a handle that has faded
 * because it is seen end-on, or a press with a modifier, which the release gave to the camera.
 */
const mendedFrom = {
  'every-handle.json gizmo': 17,
  'every-handle.json gizmo, with other buttons and modifiers': 0,
  'every-handle.json gizmo, with Escape, keys and a double click': 8,
  'widget-gallery.json gizmo': 11,
  'widget-gallery.json gizmo, with other buttons and modifiers': 0,
  'widget-gallery.json gizmo, with Escape, keys and a double click': 8,
};

describe.each(readdirSync(`${folder}/gestures`))('%s', (file) => {
  const text = readFileSync(`${folder}/${file.replace('.json', '.widgets.json')}`, 'utf8');
  const recording = JSON.parse(readFileSync(`${folder}/gestures/${file}`, 'utf8'));

  test('opens without a problem, and is written as the release wrote it', () => {
    expect(core.validateScene(text)).toEqual([]);
    expect(core.writeScene(core.createStage(text).toJSON())).toBe(text);
  });

  for (const { name, camera, steps, scene, poses } of recording.takes) {
    const end = mendedFrom[`${file} ${name}`];
    if (end === 0) continue;
    test(`answers as in the release: ${name}`, () => {
      const outcome = play(core, text, recording, { camera, events: steps.map(({ event }) => event) });
      steps.slice(0, end).forEach((step, i) => expectStep(step, outcome.steps[i], i));
      if (end !== undefined) return;
      expect(snappedTo(poses, outcome.poses)).toEqual(poses);
      expect(snappedTo(scene, outcome.scene)).toEqual(scene);
    });
  }
});

test('a hand-written scene is written as the release wrote it', () => {
  const stage = core.createStage(readFileSync(`${folder}/hand-written/knot.widgets.json`));
  expect(core.writeScene(stage.toJSON())).toBe(readFileSync(`${folder}/knot.widgets.json`, 'utf8'));
});
