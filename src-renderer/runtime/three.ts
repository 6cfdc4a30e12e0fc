/** The package's `widgetry/three`: a scene inside an application's own three.js scene. */
export { applyCamera } from './cameras';
export type { Display } from './display';
export type { VolumeData } from './given-volume';
export { mount, type Mounted, type MountOptions } from './mount';
export type { OverlayHost, OverlayRenderer } from './overlay/overlay-renderer';
export type { Painter, Skin } from './skins/skin';
