/** The package's `widgetry/three`: a scene inside an application's own three.js scene. */
export type { ObjectPose } from './attach/object-pose';
export { applyCamera } from './cameras';
export type { Viewport } from './canvas-box';
export type { Display } from './display';
export type { Edit, EditState } from './edits';
export type { VolumeData } from '../../shared/volume/volume-data';
export { mount, type Mounted } from './mount';
export type { MountOptions } from './mount-options';
export type { OverlayHost, OverlayRenderer } from './overlay/overlay-renderer';
export type { Painter, Skin } from './skins/skin';
