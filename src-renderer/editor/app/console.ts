import { leakReport } from '../../../shared/base/handle';
import { connectionCount } from '../../../shared/base/signal';
import { history, stage } from '../core/scene/store';
import { dockStage } from '../features/transfer/dock';
import { useViewport } from '../features/viewport/settings';

/** `widgetry` in the developer console, for looking into the live scene. Tests and benchmarks use it too. */
export function exposeToConsole(): void {
  const widgetry = {
    ...{ stage, history, dockStage, leakReport, connectionCount },
    get viewer() {
      return useViewport.getState().viewer;
    },
  };
  Object.assign(window, { widgetry });
}
