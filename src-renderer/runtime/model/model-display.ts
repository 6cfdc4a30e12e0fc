import { Group, type Matrix4, type Object3D, type Plane } from 'three';
import { InputError } from '../../../shared/base/input-error';
import { Lifetime } from '../../../shared/base/lifetime';
import { giveShape } from '../../../shared/kinds/models/give-shape';
import { followsHandle, resizingOf } from '../../../shared/kinds/models/handle-look';
import { modelOf, shapeOf } from '../../../shared/kinds/models/loaded-model';
import { missingNamesIn } from '../../../shared/kinds/models/missing-names';
import type { ModelWidget } from '../../../shared/kinds/models/model';
import { type ModelPose, poseOf } from '../../../shared/kinds/models/model-pose';
import { cuttingPlanesOn } from '../../../shared/kinds/models/model-surface';
import { morph } from '../../../shared/kinds/models/morph';
import { isPart, partsAbove } from '../../../shared/kinds/models/part-frames';
import { treeOf } from '../../../shared/kinds/models/shape/mesh-search';
import { pointsOf } from '../../../shared/kinds/models/shape/posed-mesh';
import { takesPresses } from '../../../shared/stage/input/pointer-reports';
import type { Item } from '../../../shared/stage/item';
import { vectorOf } from '../../../shared/stage/pose';
import type { View } from '../../../shared/stage/view';
import { Widget } from '../../../shared/stage/widget';
import type { Display, Surroundings } from '../display';
import { givenModels } from '../given-model';
import { SourceProblem } from '../source-problem';
import { BorrowedContent } from './borrowed-content';
import { FileContent } from './file-content';
import { GroundShadow } from './ground-shadow';
import type { ModelContent } from './model-content';
import { OnTop } from './on-top';
import { readModel } from './read-model';
import { StudioLight } from './studio-light';

/** A mesh with more points is prepared for picking as it is loaded, because the first hover would stall otherwise. */
const manyPoints = 20_000;

/** A group that does some work at the start of each frame, once its own place is known. */
class FrameGroup extends Group {
  beforeFrame = (): void => undefined;

  override updateMatrixWorld(): void {
    this.updateWorldMatrix(false, false);
    this.beforeFrame();
    super.updateMatrixWorld(true);
  }
}

/** Draws a model widget, with what its parts and morph actions do to it. */
export class ModelDisplay implements Display {
  readonly object = new FrameGroup();
  readonly isSettled = true;
  readonly #lifetime = new Lifetime();
  /** It stands for the model's own coordinates. */
  readonly #holder = Object.assign(new Group(), { matrixAutoUpdate: false });
  readonly #light: StudioLight;
  #shadow: GroundShadow | undefined;
  /** The file's path, or what the application has given in its place. */
  #origin: unknown;
  #loading = Promise.resolve();
  #content: ModelContent | undefined;
  #drawn: { pose: ModelPose; highlighted: Widget | undefined; place: Matrix4 } | undefined;
  #onTop: OnTop | undefined;
  #shadowPose: ModelPose | undefined;
  #cutGroup: Object3D | undefined;
  #reported = new Set<string>();

  constructor(
    private readonly widget: ModelWidget,
    private readonly surroundings: Surroundings,
    private readonly frameView: () => View | undefined,
  ) {
    const { stage } = widget;
    this.#light = new StudioLight(stage);
    this.object.add(this.#holder, this.#light.object);
    this.object.beforeFrame = () => this.#beforeFrame();
    for (const signal of [stage.changed, stage.removed])
      signal.connect((item) => this.#note(item), { lifetime: this.#lifetime });
  }

  update(): Promise<void> {
    const given = givenModels.of(this.widget);
    const origin = given ?? this.widget.props.source;
    if (origin !== this.#origin) {
      this.#origin = origin;
      this.#loading = typeof origin === 'string' ? this.#load(origin) : Promise.resolve();
      if (typeof origin !== 'string') this.#show(undefined);
      if (given)
        this.#show(
          new BorrowedContent(given.object, this.widget, this.#holder, this.surroundings.requestFrame),
        );
    }
    this.#follow();
    this.#reportMissingNames();
    return this.#loading;
  }

  dispose(): void {
    this.#origin = undefined;
    this.#lifetime.dispose();
    this.#dropContent();
    this.#shadow?.dispose();
    this.#light.dispose();
  }

  #dropContent(): void {
    this.#putOnTop(undefined);
    this.#content?.dispose();
    if (this.#cutGroup) Object.assign(this.#cutGroup, { isClippingGroup: false });
    this.#cutGroup = undefined;
  }

  /** Parts, morph actions and the widget that it is the look of all change the model without changing its widget. */
  #note(item: Item): void {
    const { widget } = this;
    const isItsPart =
      Widget.is(item) &&
      isPart(item) &&
      (modelOf(item) === widget || this.#hasDrawn(item) || !item.isOnStage);
    if (
      !widget.isOnStage ||
      !(isItsPart || item.is(morph) || (widget.props.handle && item === widget.parent))
    )
      return;
    if (this.#follow()) this.surroundings.requestFrame();
    this.#reportMissingNames();
  }

  #hasDrawn(part: Widget): boolean {
    return [...(this.#drawn?.pose.parts.values() ?? [])].some((each) => each === part);
  }

  async #load(source: string): Promise<void> {
    const { widget } = this;
    const { locate, notify, requestFrame } = this.surroundings;
    const model = await readModel(source, locate, notify).catch((error: unknown) => {
      if (source === this.#origin) widget.stage.report(new SourceProblem(widget, error));
      return undefined;
    });
    if (source === this.#origin)
      this.#show(model && new FileContent(model, this.#holder, this.#light, requestFrame));
  }

  #show(content: ModelContent | undefined): void {
    this.#dropContent();
    this.#content = content;
    this.#drawn = undefined;
    giveShape(this.widget, content?.currentShape());
    const pose = poseOf(this.widget);
    if (!pose || this.surroundings.adaptive === false) return;
    for (const mesh of pose.shape.meshes) {
      const points = pointsOf(mesh, pose);
      if (mesh.hasTriangles && points.count > manyPoints) treeOf(mesh, points);
    }
  }

  /** Brings the objects up to date with the stage. True if they were not. */
  #follow(): boolean {
    const { widget } = this;
    const content = this.#content;
    const shape = content?.currentShape();
    if (shape !== shapeOf(widget)) giveShape(widget, shape);
    const pose = poseOf(widget);
    if (!content || !pose) return false;
    const highlighted = highlightedIn(widget, pose);
    const place = this.object.matrixWorld;
    const drawn = this.#drawn;
    const isOnTop = content instanceof FileContent && followsHandle(widget, 'onTop');
    const isSame = drawn?.pose === pose && drawn.highlighted === highlighted && drawn.place.equals(place);
    if (isSame && isOnTop === (this.#onTop !== undefined)) return false;
    this.#putOnTop(isOnTop ? pose : undefined);
    this.#drawn = { pose, highlighted, place: place.clone() };

    this.#holder.matrix.copy(pose.toWorld);
    this.#holder.updateMatrixWorld(true);
    content.pose(pose);
    const planes = cuttingPlanesOn(widget).map((plane) => plane.applyMatrix4(place));
    content.materials.follow(widget, pose, planes, highlighted);
    if (this.surroundings.isWebGPU) this.#cutOnWebGPU(content, planes);
    return true;
  }

  /** Without a pose, the model takes its place among the other things again. */
  #putOnTop(pose: ModelPose | undefined): void {
    if (pose) this.#onTop ??= new OnTop(new Set(pose.shape.meshes.map(({ node }) => node.object)));
    else {
      this.#onTop?.dispose();
      this.#onTop = undefined;
    }
  }

  /** WebGPURenderer cuts by groups and not by materials, and knows such a group by these properties. */
  #cutOnWebGPU({ object }: ModelContent, clippingPlanes: Plane[]): void {
    const group = object.parent === this.#holder ? this.#holder : object;
    if ('isGroup' in group) {
      const cutting = { isClippingGroup: true, enabled: true, clipIntersection: false, clipShadows: false };
      Object.assign(group, cutting, { clippingPlanes });
      this.#cutGroup = group;
    } else if (clippingPlanes.length > 0 && this.#cutGroup !== group) {
      this.#cutGroup = group;
      const reason = 'WebGPURenderer can cut only a group, so give setModel a Group that holds the meshes.';
      this.widget.stage.report(new InputError(`"${this.widget.id}" is not cut. ${reason}`));
    }
  }

  #beforeFrame(): void {
    this.#follow();
    if (this.#drawn) {
      const resizing = resizingOf(this.widget, this.frameView());
      this.#holder.matrix.copy(this.#drawn.pose.toWorld);
      if (resizing) this.#holder.matrix.premultiply(resizing);
    }
    const environment = this.#light.follow();
    this.#content?.materials.light(environment);
    const pose = this.widget.props.shadow ? this.#drawn?.pose : undefined;
    if (pose === this.#shadowPose) return;
    this.#shadowPose = pose;
    if (pose) {
      this.#shadow ??= new GroundShadow();
      this.object.add(this.#shadow.object);
      this.#shadow.follow(pose, vectorOf(this.widget.stage.camera.up).normalize());
    } else {
      this.#shadow?.dispose();
      this.#shadow = undefined;
    }
  }

  /** Each is reported once, and again if it comes back. */
  #reportMissingNames(): void {
    const messages = missingNamesIn(this.widget).map(({ message }) => message);
    const news = messages.filter((message) => !this.#reported.has(message));
    this.#reported = new Set(messages);
    for (const message of news) this.widget.stage.report(new InputError(message));
  }
}

/** The part under the pointer, if a press there would do something. A handle's look lights up as a whole. */
function highlightedIn(model: ModelWidget, { parts }: ModelPose): Widget | undefined {
  if (model.props.handle && model.parent?.hoveredPart !== undefined) return model;
  const hovered = [...parts].find(([, part]) => part.hoveredPart !== undefined);
  return hovered && partsAbove(hovered[0], parts).find(takesPresses);
}
