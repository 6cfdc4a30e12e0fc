import type { Object3D } from 'three';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import type { ModelShape } from '../../../shared/kinds/models/shape/model-shape';
import type { ModelMaterials } from './model-materials';

/** The three.js objects that a model widget shows: those of a file, or an application's own. */
export interface ModelContent {
  readonly object: Object3D;
  readonly materials: ModelMaterials;
  /** The same shape until something outside the stage changes the objects. */
  currentShape(): ModelShape;
  pose(pose: ModelPose): void;
  dispose(): void;
}
