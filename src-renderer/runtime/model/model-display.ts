import {
  AmbientLight,
  Box3,
  type Camera,
  DirectionalLight,
  Group,
  type Material,
  type Object3D,
  type Plane,
  type Ray,
  Raycaster,
  Texture,
} from 'three';
import { clipPlanesOn } from '../../../shared/kinds/actions/clip-plane';
import { cropPlanesOn } from '../../../shared/kinds/actions/crop-box';
import { lightOn } from '../../../shared/kinds/actions/light';
import { Handle } from '../../../shared/base/handle';
import { fitted } from '../../../shared/kinds/common/loaded';
import { type model, modelShapes } from '../../../shared/kinds/models/model';
import type { Display, Surroundings } from '../display';
import { SourceProblem } from '../source-problem';
import { meshesIn, type Model, readModel } from './read-model';

type ModelWidget = ReturnType<typeof model.create>;

/** One of them holds the lights for all in its three.js scene. */
const living = new Set<ModelDisplay>();

export class ModelDisplay implements Display {
  readonly object = new Group();
  readonly isSettled = true;
  readonly #holder = Object.assign(new Group(), { matrixAutoUpdate: false });
  readonly #lamp = new DirectionalLight();
  readonly #lights = new Group().add(this.#lamp, this.#lamp.target, new AmbientLight('#fff', 0.9));
  #source: string | undefined;
  #loading = Promise.resolve();
  #shown: (Model & { bounds: Box3; held: Handle<unknown>[] }) | undefined;
  #planes: Plane[] = [];

  constructor(
    private readonly widget: ModelWidget,
    private readonly surroundings: Surroundings,
  ) {
    this.object.add(this.#holder);
    living.add(this);
  }

  update(): Promise<void> {
    const { widget } = this;
    if (widget.props.source !== this.#source)
      this.#loading = this.#load((this.#source = widget.props.source));
    const shown = this.#shown;
    if (!shown) return this.#loading;
    this.#holder.visible = widget.visible;
    this.#holder.matrix.multiplyMatrices(widget.matrix, fitted(shown.bounds, widget.props));
    this.#holder.updateMatrixWorld(true);
    shown.material?.color.set(widget.props.color);
    this.#planes = [...clipPlanesOn(widget), ...cropPlanesOn(widget)];
    for (const material of materialsIn(shown.object)) material.clippingPlanes = this.#planes;
    this.#lightIfDark();
    return this.#loading;
  }

  dispose(): void {
    this.#source = undefined;
    this.#show(undefined);
    living.delete(this);
    if (this.#lights.parent) for (const other of living) if (other.#shown) other.#lightIfDark();
  }

  async #load(source: string | undefined): Promise<void> {
    const { widget, surroundings } = this;
    const read = await (
      source === undefined ? Promise.resolve(undefined) : readModel(source, surroundings.locate)
    ).catch((error: unknown) => {
      if (source === this.#source) widget.stage.report(new SourceProblem(widget, error));
      return undefined;
    });
    if (source !== this.#source) return;
    this.#show(read);
    modelShapes.give(
      widget,
      this.#shown && { bounds: this.#shown.bounds, intersect: (ray) => this.#intersect(ray) },
    );
  }

  #show(next: Model | undefined): void {
    for (const handle of this.#shown?.held ?? []) handle.release();
    this.#holder.clear();
    this.#shown = next && {
      ...next,
      bounds: new Box3().setFromObject(next.object),
      held: resourcesOf(next.object),
    };
    if (!next) return;
    this.#holder.add(next.object);
    for (const mesh of meshesIn(next.object)) {
      mesh.onBeforeRender = (renderer, _scene, camera) => {
        const isBehind = this.#aimLamp(camera) || (this.#planes.length > 0 && !renderer.localClippingEnabled);
        renderer.localClippingEnabled ||= this.#planes.length > 0;
        if (isBehind) this.surroundings.requestFrame();
      };
    }
  }

  /** An application's own lights are left to do their work. */
  #lightIfDark(): void {
    let root: Object3D = this.object;
    while (root.parent) root = root.parent;
    const isLit =
      root.getObjectByProperty('isLight', true) !== undefined || Boolean(Reflect.get(root, 'environment'));
    if (!isLit) this.object.add(this.#lights);
  }

  /** True if the lamp has moved, which shows only in the next frame. */
  #aimLamp(camera: Camera): boolean {
    const [lamp, light] = [this.#lamp, lightOn(this.widget.stage)];
    const direction =
      light?.direction ?? lamp.position.clone().set(-0.36, 0.54, 0.76).transformDirection(camera.matrixWorld);
    const intensity = 2.2 * (light?.intensity ?? 1);
    const isMoved = !lamp.position.equals(direction) || lamp.intensity !== intensity;
    lamp.position.copy(direction);
    lamp.intensity = intensity;
    return isMoved && this.#lights.parent !== null;
  }

  #intersect({ origin, direction }: Ray): number | undefined {
    const hits = new Raycaster(origin, direction).intersectObjects(meshesIn(this.#holder), false);
    return hits.find(({ point }) => this.#planes.every((plane) => plane.distanceToPoint(point) >= 0))
      ?.distance;
  }
}

function materialsIn(object: Object3D): Material[] {
  return meshesIn(object).flatMap(({ material }) => material);
}

function resourcesOf(object: Object3D): Handle<unknown>[] {
  const materials = materialsIn(object);
  const textures = materials.flatMap((material) =>
    Object.values(material).filter((value) => value instanceof Texture),
  );
  const all = new Set<{ dispose(): void }>([
    ...meshesIn(object).map(({ geometry }) => geometry),
    ...materials,
    ...textures,
  ]);
  return [...all].map((each) => Handle.own(each, 'model'));
}
