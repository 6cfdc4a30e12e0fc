/** The package's `widgetry/react`: a scene inside a React Three Fiber canvas. */
export type { Targets } from './targets';
export { useAttach } from './use-attach';
export { useSignal } from './use-signal';
export { useWidgets, type WidgetsOptions } from './use-widgets';
export { Widgets, type WidgetsProps } from './widgets';
