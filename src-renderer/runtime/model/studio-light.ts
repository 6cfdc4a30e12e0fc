import {
  DirectionalLight,
  Euler,
  Group,
  MathUtils,
  type Object3D,
  Quaternion,
  type Texture,
  Vector3,
} from 'three';
import { Pool } from '../../../shared/base/pool';
import { lightOn } from '../../../shared/kinds/actions/light';
import { studioOn } from '../../../shared/kinds/models/studio';
import { orientationOf, vectorOf } from '../../../shared/stage/pose';
import type { Stage } from '../../../shared/stage/stage';
import { studioEnvironment } from './environment';

/** What a material needs in order to be lit by the studio. */
export interface Environment {
  readonly envMap: Texture | null;
  readonly envMapIntensity: number;
  readonly envMapRotation: Euler;
}

const environments = new Pool<Texture>('studio environment');
const lamps = new WeakSet<Object3D>();
/** A lamp shines on every model, so only the first light of a stage shows its own. */
const lights = new Set<StudioLight>();

/** The light on one model. It stands back where an application has lights or an environment of its own. */
export class StudioLight {
  readonly object = new Group();
  readonly #lamp = new DirectionalLight();
  readonly #texture = environments.take('studio', studioEnvironment);
  #isOn = true;

  constructor(private readonly stage: Stage) {
    this.object.add(this.#lamp, this.#lamp.target);
    lamps.add(this.#lamp);
    lights.add(this);
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  /** Follows the stage and the three.js scene. Call it before each frame. */
  follow(): Environment {
    let root: Object3D = this.object;
    while (root.parent) root = root.parent;
    this.#isOn =
      !Reflect.get(root, 'environment') && !Reflect.get(root, 'environmentNode') && !holdsLight(root);

    const { brightness = 1, turn = 0 } = studioOn(this.stage) ?? {};
    const light = lightOn(this.stage);
    const first = [...lights].find(({ stage }) => stage === this.stage);
    this.#lamp.visible = this.#isOn && light !== undefined && first === this;
    if (light) Object.assign(this.#lamp, { intensity: 2.2 * light.intensity }).position.copy(light.direction);

    const up = new Vector3(0, 1, 0);
    const rotation = orientationOf(this.object.matrixWorld)
      .multiply(new Quaternion().setFromUnitVectors(up, vectorOf(this.stage.camera.up).normalize()))
      .multiply(new Quaternion().setFromAxisAngle(up, MathUtils.degToRad(turn)));
    return {
      envMap: this.#isOn ? this.#texture.value : null,
      // Beside the lamp of a light action, the studio only fills in the shadows.
      envMapIntensity: brightness * (light ? 0.35 : 1),
      envMapRotation: new Euler().setFromQuaternion(rotation),
    };
  }

  dispose(): void {
    lights.delete(this);
    this.#texture.release();
    this.#lamp.dispose();
  }
}

function holdsLight(object: Object3D): boolean {
  return object.visible && (('isLight' in object && !lamps.has(object)) || object.children.some(holdsLight));
}
