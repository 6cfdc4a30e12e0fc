import { Emitter, type Signal } from '../base/signal';
import { type CameraData, defaultCamera } from '../document/scene';
import type { Stage } from './stage';

type Moved = [camera: CameraData, changes: Partial<CameraData>];

/** The camera of a stage: where it is now, and where it was before play moved it. */
export class Viewpoint {
  /** Where the camera really is, if an application owns it and may have moved it. */
  shownCamera: (() => Partial<CameraData>) | undefined;
  readonly #moved: Emitter<Moved>;
  #stopFlight: (() => void) | undefined;
  #camera = defaultCamera;
  #beforePlay: CameraData | undefined;
  /** What actions have changed that listeners have not heard of yet. */
  #gathered: Partial<CameraData> | undefined;
  /** During a widget's drag: the moves that wait for its end. */
  #held: (() => void)[] | undefined;

  constructor(private readonly stage: Stage) {
    const { lifetime, report, changes } = stage;
    this.#moved = new Emitter({ name: 'cameraMoved', lifetime, report, defer: changes.notify });
  }

  get moved(): Signal<Moved> {
    return this.#moved;
  }

  get camera(): CameraData {
    return this.#camera;
  }

  /** The user has moved the camera, and whoever shows the stage knows it already. */
  set camera(camera: CameraData) {
    this.#camera = camera;
    this.stopMoving();
    // Leaving Preview goes back to where the camera was before play moved it, whatever happened since.
    if (this.stage.play.mode !== 'preview') this.#beforePlay = undefined;
  }

  /** The camera that a saved scene holds. */
  get stored(): CameraData {
    return this.#beforePlay ?? this.#camera;
  }

  /** Moves the camera for the user, as a command of the editor does. */
  move(changes: Partial<CameraData>): void {
    if (this.#held) {
      this.#held.push(() => this.move(changes));
      return;
    }
    this.camera = { ...this.#camera, ...changes };
    this.#moved.emit(this.#camera, changes);
  }

  /** Moves the camera for the scene, as an action does. */
  drive(changes: Partial<CameraData>, isPlayed = this.stage.play.isPlaying): void {
    const held = this.#held;
    const camera = this.#camera;
    const beforePlay = this.#beforePlay;
    if (held) {
      const count = held.length;
      held.push(() => this.drive(changes, isPlayed));
      this.stage.changes.onUnsettled(() => held.splice(count));
      return;
    }
    this.stage.changes.onUnsettled(() => {
      this.#camera = camera;
      this.#beforePlay = beforePlay;
    });
    this.#beforePlay = isPlayed ? (beforePlay ?? camera) : undefined;
    this.#camera = { ...camera, ...changes };
    this.#gathered = { ...this.#gathered, ...changes };
    this.stage.changes.onUnsettled(() => (this.#gathered = undefined));
    this.stage.changes.notify(() => this.#announce());
  }

  /** The camera as it is seen now. */
  get shown(): CameraData {
    return { ...this.#camera, ...this.shownCamera?.() };
  }

  /** Ends any flight, as another begins. `stop` ends the new one. */
  beginFlight(stop: () => void): void {
    const former = this.#stopFlight;
    former?.();
    // The flight starts from what is seen, so moves that a press has held back no longer count.
    this.#held?.splice(0);
    this.#stopFlight = stop;
    this.stage.changes.onUndo(() => (this.#stopFlight = former));
  }

  /** Stops a flight, and any transition of the camera, because the user has taken the camera in hand. */
  stopMoving(): void {
    this.#stopFlight?.();
    this.#stopFlight = undefined;
    for (const item of this.stage.itemsWith('movesCamera')) this.stage.transitions.stopForGrab(item);
  }

  /** Keeps the camera still until `release`. */
  hold(): void {
    this.#held = [];
  }

  /** Makes the moves that have waited, or drops them. */
  release(isKept: boolean): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    if (isKept && held.length > 0) this.stage.batch(() => held.forEach((move) => move()));
  }

  /** Goes back to where the camera was before play moved it. */
  undoPlay(): void {
    const camera = this.#beforePlay;
    this.#beforePlay = undefined;
    if (camera) this.move({ height: undefined, ...camera });
  }

  reset(camera: Partial<CameraData> = {}): void {
    this.#held = this.#beforePlay = undefined;
    this.#camera = defaultCamera;
    this.move(camera);
  }

  /** Several moves in one change are announced as one. */
  #announce(): void {
    const changes = this.#gathered;
    this.#gathered = undefined;
    if (changes) this.#moved.emit(this.#camera, changes);
  }
}
