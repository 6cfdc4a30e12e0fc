/** The package's `widgetry/three`: a scene inside an application's own three.js scene. */
export { applyCamera } from './cameras';
export type { Viewport } from './canvas-box';
export type { Display } from './display';
export type { VolumeData } from './given-volume';
export { mount, type Mounted } from './mount';
export type { MountOptions } from './mount-options';
export type { OverlayHost, OverlayRenderer } from './overlay/overlay-renderer';
export type { Painter, Skin } from './skins/skin';
