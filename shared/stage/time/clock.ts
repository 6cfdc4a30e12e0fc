import { InputError } from '../../base/input-error';
import { Emitter, type Signal } from '../../base/signal';
import { quoted } from '../../document/problems';
import { type Cause, timedCause } from '../graph/cause';
import type { Item } from '../item';
import type { Stage } from '../stage';

/** Moments that are closer than this, in seconds, are the same. Adding up frames leaves far less error. */
export const instant = 1e-9;
const ticksPerSecond = 120;

interface Task {
  /** The task ends when this item leaves the stage. */
  readonly owner: Item;
  readonly cause: Cause;
}

interface Timer extends Task {
  readonly at: number;
  readonly ring: () => void;
}

interface Motion extends Task {
  readonly step: (now: number) => boolean;
}

/**
 * The time of a stage. It moves only when `advance` is called, and all that it drives is played.
 *
 * The outcome does not depend on how time is cut into frames. Timers ring at their exact moments, and a motion
 * is a function of the time alone. Where a moving value starts something, such as a transition that follows it,
 * it is passed on only at fixed ticks.
 */
export class Clock {
  readonly #started: Emitter;
  readonly #timers = new Set<Timer>();
  readonly #motions = new Set<Motion>();
  readonly #forNextTick = new Map<object, () => void>();
  #now = 0;
  #tickUsers = 0;
  #isOnTick = true;

  constructor(private readonly stage: Stage) {
    this.#started = new Emitter({ name: 'clock', lifetime: stage.lifetime, report: stage.report });
  }

  /** Emitted when something gets under way, so that frames are needed. */
  get started(): Signal {
    return this.#started;
  }

  /** In seconds since the stage was made. */
  get now(): number {
    return this.#now;
  }

  get isUnderWay(): boolean {
    const hasLiveTask = (tasks: Set<Task>): boolean => {
      for (const task of tasks) if (task.owner.isOnStage || !tasks.delete(task)) return true;
      return false;
    };
    return hasLiveTask(this.#motions) || hasLiveTask(this.#timers) || this.#forNextTick.size > 0;
  }

  /** False while motions are brought to a moment that only the frame rate has chosen. */
  get isOnTick(): boolean {
    return this.#isOnTick;
  }

  /** Calls `ring` after some seconds, and returns the function that cancels it. */
  after(owner: Item, seconds: number, ring: () => void): () => void {
    const cause = timedCause(this.stage.changes.cause);
    return this.#add(this.#timers, { owner, cause, at: this.#now + seconds, ring });
  }

  /** Calls `step` with the time whenever that moves, until it gives false. Returns the function that stops it. */
  animate(owner: Item, step: (now: number) => boolean): () => void {
    const cause = timedCause(this.stage.changes.cause, true);
    return this.#add(this.#motions, { owner, cause, step });
  }

  /** Makes the clock stop at every tick while anything moves, until the returned function is called. */
  requireTicks(): () => void {
    this.#tickUsers++;
    return () => {
      this.#tickUsers--;
    };
  }

  /** Leaves work for the next tick. It replaces earlier work with the same key. */
  atNextTick(key: object, work: () => void): void {
    this.#forNextTick.set(key, work);
  }

  advance(seconds: number): void {
    if (typeof seconds !== 'number' || !(seconds >= 0 && seconds < Infinity))
      throw new InputError(`advance takes a number of seconds, 0 or more, not ${quoted(seconds)}.`);
    const end = this.#now + seconds;
    for (let stop = this.#nextStop(); stop <= end + instant; stop = this.#nextStop())
      this.#moveTo(stop, true);
    if (end > this.#now + instant) this.#moveTo(end, false);
    else this.#now = Math.max(this.#now, end);
  }

  stopAll(): void {
    for (const tasks of [this.#timers, this.#motions, this.#forNextTick]) tasks.clear();
  }

  #add<Added extends Task>(tasks: Set<Added>, task: Added): () => void {
    const { changes } = this.stage;
    const resume = (): void => {
      tasks.add(task);
      this.#started.emit();
    };
    resume();
    changes.onUndo(() => tasks.delete(task));
    return () => {
      if (tasks.delete(task)) changes.onUndo(resume);
    };
  }

  /** The next moment at which a timer rings or a tick is needed. */
  #nextStop(): number {
    const needsTick = this.#forNextTick.size > 0 || (this.#tickUsers > 0 && this.#motions.size > 0);
    let stop = needsTick
      ? (Math.floor((this.#now + instant) * ticksPerSecond) + 1) / ticksPerSecond
      : Infinity;
    for (const { at } of this.#timers) stop = Math.min(stop, at);
    return Math.max(stop, this.#now);
  }

  /** Motions reach the moment before any timer rings, so that what a timer starts takes over from there. */
  #moveTo(moment: number, isOnTick: boolean): void {
    const { changes } = this.stage;
    this.#now = moment;
    this.#isOnTick = isOnTick;
    changes.batch(() => {
      if (isOnTick) {
        for (const work of this.#forNextTick.values()) work();
        this.#forNextTick.clear();
      }
      for (const motion of [...this.#motions])
        if (this.#run(motion, () => motion.step(moment)) !== true) this.#motions.delete(motion);
    });
    this.#isOnTick = true;
    const due = [...this.#timers].filter(({ at }) => at <= moment + instant);
    if (due.length === 0) return;
    changes.batch(() => {
      for (const timer of due) if (this.#timers.delete(timer)) this.#run(timer, timer.ring);
    });
  }

  #run<Result>({ owner, cause }: Task, work: () => Result): Result | undefined {
    const { stage } = this;
    return owner.isOnStage ? stage.guarded(() => stage.changes.as(cause, work)) : undefined;
  }
}
