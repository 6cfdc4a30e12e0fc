import * as z from 'zod/mini';
import { requireFit } from '../../document/problems';
import type { Rotation, Triple } from '../../document/scene';
import { Lifetime } from '../../base/lifetime';
import { rotationOf, tripleOf } from '../pose';
import type { Stage } from '../stage';
import { Widget } from '../widget';
import { buttons, modifiers } from '../bindings';
import type { InputEvent } from '../events';
import { Router } from './router';
import { View } from '../view';

/** Recorded input, as a gesture file holds it. */
export interface Recording {
  /** The size of the viewport, in CSS pixels. */
  readonly viewport: readonly [width: number, height: number];
  /** What the user does, in order. A `wait` lets the stage's clock run. */
  readonly events: readonly InputEvent[];
}

/** What a replay has done. */
export interface Outcome {
  /** Each signal that was emitted, in order. */
  readonly signals: { from: string; value: unknown }[];
  /** Where each widget has ended up in the world, by its id. */
  readonly widgets: Record<string, { position: Triple; rotation: Rotation }>;
}

const longestWaitSeconds = 3600;

const coordinate = z.number().check(z.gte(-1e9), z.lte(1e9));
const place = { x: coordinate, y: coordinate };
const held = z.optional(z.array(z.enum(modifiers)));

const eventSchemas = new Map<unknown, object>([
  [
    'down',
    z.object({
      ...place,
      button: z.optional(z.enum(buttons)),
      modifiers: held,
      clicks: z.optional(z.int()),
      pointer: z.optional(z.enum(['mouse', 'pen', 'touch'])),
    }),
  ],
  ['move', z.object(place)],
  ['up', z.object({ x: z.optional(coordinate), y: z.optional(coordinate) })],
  ['wait', z.object({ seconds: z.number().check(z.gte(0), z.lte(longestWaitSeconds)) })],
  ['key', z.object({ key: z.string(), modifiers: held })],
]);

const recordingSchema = z.object({
  viewport: z.array(coordinate.check(z.gt(0))).check(z.length(2)),
  events: z.array(
    z.object({ type: z.enum(['down', 'move', 'up', 'cancel', 'leave', 'blur', 'key', 'wait']) }),
  ),
});

export function checkedRecording(json: unknown): Recording {
  requireFit(recordingSchema, json, '');
  const recording = json as Recording;
  recording.events.forEach((event, i) =>
    requireFit(eventSchemas.get(event.type) ?? z.unknown(), event, `events[${i}]`),
  );
  return recording;
}

/**
 * Calls back with the signals of the scene's own items, once each change has settled. Quiet signals are left out
 * unless they are wired. The pointer's are among them, as listening to those would change what a press does.
 */
export function listenToAll(
  stage: Stage,
  lifetime: Lifetime,
  hear: (from: string, value: unknown) => void,
): void {
  const wired = new Set(stage.scene.connections.map(({ from }) => from));
  for (const item of stage.items) {
    for (const [name, { quiet }] of Object.entries(item.kind.signals)) {
      if (quiet && !wired.has(`${item.id}.${name}`)) continue;
      item.signal(name).connect((value) => hear(`${item.id}.${name}`, value), {
        priority: Infinity,
        deferral: 'always',
        lifetime,
      });
    }
  }
}

/**
 * Plays recorded input through the stage's own camera, and tells what happened.
 *
 * @example
 * const events: InputEvent[] = [{ type: 'down', x: 400, y: 300 }, { type: 'move', x: 460, y: 300 }];
 * const { signals, widgets } = replay(stage, { viewport: [800, 600], events });
 */
export function replay(stage: Stage, { viewport, events }: Recording): Outcome {
  const router = new Router(stage);
  const lifetime = new Lifetime();
  const signals: Outcome['signals'] = [];
  listenToAll(stage, lifetime, (from, value) =>
    signals.push({ from, value: JSON.parse(JSON.stringify(value)) as unknown }),
  );
  for (const event of [...events, { type: 'up' } as const])
    router.handle(event, View.of(stage.camera, ...viewport));
  lifetime.dispose();
  router.dispose();
  const poses = stage.items
    .filter((item) => Widget.is(item))
    .map(
      ({ id, position, rotation }) =>
        [id, { position: tripleOf(position), rotation: rotationOf(rotation) }] as const,
    );
  return { signals, widgets: Object.fromEntries(poses) };
}
