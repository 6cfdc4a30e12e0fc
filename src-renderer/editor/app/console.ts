import { leakReport } from '../../../shared/base/handle';
import { connectionCount } from '../../../shared/base/signal';
import type { Editor } from '../core/editor';
import { dockOf } from '../features/transfer/dock';

/** `widgetry` in the developer console, for looking into the live scene. Tests and benchmarks use it too. */
export function exposeToConsole(editor: Editor): void {
  const widgetry = {
    editor,
    stage: editor.stage,
    history: editor.history,
    dockStage: dockOf(editor).stage,
    leakReport,
    connectionCount,
    get viewer() {
      return editor.viewer;
    },
  };
  Object.assign(window, { widgetry });
}
