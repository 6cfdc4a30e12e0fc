import { type AnimationClip, MathUtils } from 'three';
import { tidy } from '../../base/json';
import { clipOf, type Player, timeOf } from './playback';

/** One stretch of playing with the same settings. */
interface Run {
  readonly clipId: string;
  readonly speed: number;
  readonly loop: boolean;
  /** The time in the clip, for a time on the stage's clock. */
  readonly timeAt: (now: number) => number;
  readonly stop: () => void;
}

/** Starts, stops or restarts the clip on the stage's clock, so that it runs as the fields say. */
export function followPlayback(model: Player): void {
  const { clock, play } = model.stage;
  const { playing, speed, loop } = model.props;
  const clip = playing && speed !== 0 && play.mode !== 'design' ? clipOf(model) : undefined;
  const run = model.memory.run as Run | undefined;
  const isAsAsked =
    run !== undefined &&
    run.clipId === clip?.uuid &&
    run.speed === speed &&
    run.loop === loop &&
    Math.abs(run.timeAt(clock.now) - timeOf(model)) < 1e-6;
  if (isAsAsked) return;
  run?.stop();
  model.remember({ run: clip && clip.duration > 0 ? startRun(model, clip) : undefined });
}

function startRun(model: Player, clip: AnimationClip): Run {
  const { clock, play } = model.stage;
  const { speed, loop } = model.props;
  const { duration } = clip;
  const end = speed > 0 ? duration : 0;
  const from = !loop && timeOf(model) === end ? duration - end : timeOf(model);
  const since = clock.now;
  const timeAt = (now: number): number => {
    const time = tidy(from + (now - since) * speed);
    return loop && now > since
      ? MathUtils.euclideanModulo(time, duration)
      : MathUtils.clamp(time, 0, duration);
  };
  const show = (now: number): boolean => {
    model.set({ time: timeAt(now) });
    return true;
  };
  const finish = (): void => {
    model.set({ time: end, playing: false });
    model.emit('finished');
  };
  play.drive(() => show(since));
  const stops = [
    clock.animate(model, show),
    loop ? undefined : clock.after(model, (end - from) / speed, finish),
  ];
  return { clipId: clip.uuid, speed, loop, timeAt, stop: () => stops.forEach((stop) => stop?.()) };
}
