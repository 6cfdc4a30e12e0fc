import { type ReactNode, useEffect, useRef } from 'react';
import { defaultCamera } from '../../../../shared/document/scene';
import { plotOf } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import type { InputEvent } from '../../../../shared/stage/events';
import { flatShapes } from '../../../../shared/stage/flat-shapes';
import type { Gesture } from '../../../../shared/stage/gestures';
import { WidgetInput } from '../../../../shared/stage/input/widget-input';
import { View } from '../../../../shared/stage/view';
import { zoomed } from '../../../../shared/transfer/view/axes';
import { pointAt } from '../../../../shared/transfer/view/plot';
import { pixelIn } from '../../../runtime/canvas-box';
import { listenToInput } from '../../../runtime/pointer-input';
import { drawPlot } from '../../../runtime/transfer/draw-plot';
import { darkPlot, lightPlot } from '../../../runtime/transfer/plot-colors';
import { setHints } from '../../core/window/hints';
import { hintsFor } from '../../core/window/hover-hints';
import { useTheme } from '../../core/window/theme';
import { FlatShapes } from '../../ui/flat-shapes';
import { type Dock, useDock } from './dock';

const keyLabels = new Map([
  ['press d', 'Drop the brush'],
  ['press p', 'Paint the brush in'],
  ['press c', 'Clear the paint'],
]);

function viewOfDock(dock: Dock): View {
  const { width, height } = dock.view.props;
  return View.of({ ...defaultCamera, projection: 'orthographic', height }, width, height);
}

/** Each gesture in the dock is one on the scene's stage as well, where the function is. */
function listen(dock: Dock, element: HTMLElement, signal: AbortSignal): void {
  const { stage: dockStage, view: dockView } = dock;
  const input = new WidgetInput(dockStage);
  let gesture: Gesture | undefined;
  let name = '';
  const end = (isKept: boolean, label = ''): void => {
    name = label || 'Edit the transfer function';
    gesture?.[isKept ? 'finish' : 'cancel']();
    gesture = undefined;
  };
  const disconnect = dockStage.gestureEnded.connect((label, isKept) =>
    end(isKept, keyLabels.get(label.toLowerCase()) ?? label),
  );
  const handle = (event: InputEvent): boolean => {
    const { layer } = dockView.props;
    const view = viewOfDock(dock);
    if (event.type === 'down' || event.type === 'key') gesture ??= dock.editor.stage.gesture(() => name);
    const isUsed = input.handle(event, view);
    if (!dockStage.isInGesture) end(true);
    if (event.type === 'down' && dockView.props.layer !== layer) dock.selectAction();
    if (!input.isDragging)
      setHints(
        input.hovered
          ? [
              ...hintsFor(input.hovered, view).filter(({ input }) => input !== 'Alt+Left'),
              { input: 'Wheel', does: 'Zoom' },
            ]
          : [],
      );
    dock.redraw();
    return isUsed;
  };
  listenToInput(
    element,
    {
      handle,
      get isDragging() {
        return input.isDragging;
      },
    },
    signal,
  );

  const zoom = (event: WheelEvent): void => {
    event.preventDefault();
    const face = faceOfView(dockView);
    const [x, y] = pixelIn(element, event);
    const factor = 1.0015 ** (event.deltaY || event.deltaX);
    const about = pointAt(face, x - face.width / 2, face.height / 2 - y);
    dockView.set({ range: zoomed(face.view, about, event.shiftKey ? [1, factor] : [factor, 1], face.floor) });
  };
  element.addEventListener('wheel', zoom, { signal, passive: false });
  const fit = (): void =>
    dockView.set({ width: element.clientWidth || 1, height: element.clientHeight || 1 });
  const resizing = new ResizeObserver(fit);
  fit();
  resizing.observe(element);
  signal.addEventListener('abort', () => {
    input.dispose();
    disconnect();
    resizing.disconnect();
  });
}

/** Drawn with a 2D canvas and the SVG skin, so it needs no WebGL. */
export function DockedView(): ReactNode {
  const dock = useDock();
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { props } = dock.view;
  const colors = useTheme(({ shown }) => (shown === 'dark' ? darkPlot : lightPlot));

  useEffect(() => {
    const listening = new AbortController();
    listen(dock, holder.current as HTMLElement, listening.signal);
    return () => listening.abort();
  }, [dock]);

  useEffect(() => {
    let request = 0;
    const paint = (): void => {
      const plot = plotOf(dock.view);
      const element = canvas.current as HTMLCanvasElement;
      request = 0;
      Object.assign(element, {
        width: plot.width * devicePixelRatio,
        height: plot.height * devicePixelRatio,
      });
      drawPlot(element.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D, plot, {
        colors,
        hasReadout: false,
      });
    };
    const paintSoon = (): void => void (request ||= requestAnimationFrame(paint));
    const disconnect = dock.view.didChange.connect(paintSoon);
    paintSoon();
    return () => {
      disconnect();
      cancelAnimationFrame(request);
    };
  }, [dock, colors]);

  const shapes = flatShapes(
    dock.view.descendants.filter(({ id }) => id !== 'frame'),
    viewOfDock(dock),
  );
  return (
    <div
      ref={holder}
      className="docked-view"
      role="application"
      aria-label="Histogram and shapes"
      tabIndex={0}
      data-tool={props.tool}
      style={{ background: colors.face }}
    >
      <canvas ref={canvas} />
      <svg aria-hidden>
        <FlatShapes shapes={shapes} />
      </svg>
    </div>
  );
}
