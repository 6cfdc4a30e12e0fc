import { type AnimationClip, MathUtils } from 'three';
import { tidy } from '../../base/json';
import { field, type PropsOf } from '../../document/fields';
import type { Item } from '../../stage/item';
import { type SignalSpec, type SlotSpec, stores } from '../../stage/kind';
import { shapeOf } from './loaded-model';

const shown = {
  section: 'Animation',
  isShownFor: (model: Item) => Boolean(shapeOf(model)?.clips.length) || model.props.animation !== '',
};

export const playbackFields = {
  animation: {
    ...field.text('', { label: 'Clip', help: 'The name of a clip in the file. With none, it is the first.' }),
    ...shown,
    optionsFor: (model: Item) => ['', ...(shapeOf(model)?.clips.map(({ name }) => name) ?? [])],
  },
  time: {
    ...field.optionalNumber({
      min: 0,
      step: 0.05,
      unit: 's',
      help: 'The moment of the clip that is shown, in seconds.',
    }),
    ...shown,
  },
  playing: { ...field.boolean(false, { help: 'Runs the clip while the scene runs.' }), ...shown },
  loop: { ...field.boolean(true, { help: 'Starts the clip again at its end.' }), ...shown },
  speed: {
    ...field.number(1, { step: 0.1, help: 'At 1 the clip runs as it was made. Below 0 it runs backwards.' }),
    ...shown,
  },
};

export type Player = Item<PropsOf<typeof playbackFields>>;

export function clipOf(model: Item): AnimationClip | undefined {
  const { animation } = (model as Player).props;
  return shapeOf(model)?.clips.find(({ name }) => animation === '' || name === animation);
}

export const timeOf = (model: Player): number =>
  Math.min(model.props.time ?? 0, clipOf(model)?.duration ?? Infinity);

/** Undefined for a model that is at rest, because it names no clip and no time. */
export function momentOf(model: Item): { clip: AnimationClip; time: number } | undefined {
  const { animation, playing, time } = (model as Player).props;
  const clip = animation !== '' || playing || time !== undefined ? clipOf(model) : undefined;
  return clip && { clip, time: timeOf(model as Player) };
}

export const playbackSignals: Readonly<Record<string, SignalSpec<Player>>> = {
  timeChanged: { type: 'number', help: 'The moment of the clip, in seconds.', read: timeOf },
  progressChanged: {
    type: 'number',
    help: 'How far the clip has run, from 0 at its start to 1 at its end.',
    read(model) {
      const duration = clipOf(model)?.duration;
      return duration ? tidy(timeOf(model) / duration) : undefined;
    },
  },
  playingChanged: { type: 'boolean', help: 'Whether the clip runs.', read: ({ props }) => props.playing },
  finished: { type: 'trigger', help: 'A clip that does not loop has reached its end.' },
};

export const playbackSlots: Readonly<Record<string, SlotSpec<Player>>> = {
  animation: {
    type: 'text',
    help: 'Chooses a clip by its name. While playing, it starts from its beginning.',
    receive(model, animation) {
      const startsAnew = model.props.playing && animation !== model.props.animation;
      model.set(startsAnew ? { animation, time: 0 } : { animation });
    },
  },
  time: {
    type: 'number',
    help: 'Shows this moment of the clip, in seconds.',
    receive: (model, time) => model.set({ time: Math.max(0, time) }),
  },
  progress: {
    type: 'number',
    help: 'Shows the clip this far through, from 0 to 1.',
    receive(model, share) {
      const clip = clipOf(model);
      if (clip) model.set({ time: MathUtils.clamp(share, 0, 1) * clip.duration });
    },
  },
  play: {
    type: 'trigger',
    help: 'Runs the clip on, or again if it has ended.',
    receive: (model) => model.set({ playing: true }),
  },
  pause: {
    type: 'trigger',
    help: 'Stops the clip where it is.',
    receive: (model) => model.set({ playing: false }),
  },
  playing: { ...stores('playing', 'boolean'), help: 'Runs or pauses the clip.' },
  loop: { ...stores('loop', 'boolean'), help: 'Whether the clip starts again at its end.' },
  speed: {
    ...stores('speed', 'number'),
    help: 'How fast the clip runs. 1 is the speed that it was made with.',
  },
};
