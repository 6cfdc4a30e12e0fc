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
import { listenToInput, pixelIn } from '../../../runtime/pointer-input';
import { drawPlot } from '../../../runtime/transfer/draw-plot';
import { select } from '../../core/scene/selection';
import { stage } from '../../core/scene/store';
import { setHints } from '../../core/window/hints';
import { FlatShapes } from '../../ui/flat-shapes';
import { hintsFor } from '../viewport/hover-hints';
import { currentAction, dockStage, dockView, useDock } from './dock';

function viewOfDock(): View {
  const { width, height } = dockView.props;
  return View.of({ ...defaultCamera, projection: 'orthographic', height }, width, height);
}

/** Each gesture in the dock is one on the scene's stage as well, where the function is. */
function listen(element: HTMLElement, signal: AbortSignal): void {
  const input = new WidgetInput(dockStage);
  let gesture: Gesture | undefined;
  const end = (isKept: boolean): void => {
    gesture?.[isKept ? 'finish' : 'cancel']();
    gesture = undefined;
  };
  const disconnect = dockStage.gestureEnded.connect((_label, isKept) => end(isKept));
  const handle = (event: InputEvent): boolean => {
    const [{ layer }, view] = [dockView.props, viewOfDock()];
    if (event.type === 'down' || event.type === 'key')
      gesture ??= stage.gesture('Edit the transfer function');
    const isUsed = input.handle(event, view);
    if (!dockStage.isInGesture) end(true);
    if (event.type === 'down' && dockView.props.layer !== layer) select([currentAction()?.id ?? '']);
    if (!input.isDragging)
      setHints(
        input.hovered
          ? [
              ...hintsFor(input.hovered, view).filter(({ input }) => input !== 'Alt+Left'),
              { input: 'Wheel', does: 'Zoom' },
            ]
          : [],
      );
    useDock.setState((count) => count + 1, true);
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
    const [face, [x, y]] = [faceOfView(dockView), pixelIn(element, event)];
    const factor = 1.0015 ** (event.deltaY || event.deltaX);
    const about = pointAt(face, x - face.width / 2, face.height / 2 - y);
    dockView.set({ range: zoomed(face.view, about, event.shiftKey ? [1, factor] : [factor, 1]) });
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
  useDock();
  const holder = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { props } = dockView;

  useEffect(() => {
    const listening = new AbortController();
    listen(holder.current as HTMLElement, listening.signal);
    let request = 0;
    const paint = (): void => {
      const [plot, element] = [plotOf(dockView), canvas.current as HTMLCanvasElement];
      request = 0;
      Object.assign(element, {
        width: plot.width * devicePixelRatio,
        height: plot.height * devicePixelRatio,
      });
      drawPlot(element.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D, plot);
    };
    const paintSoon = (): void => void (request ||= requestAnimationFrame(paint));
    const disconnect = dockView.didChange.connect(paintSoon);
    paintSoon();
    return () => {
      listening.abort();
      disconnect();
      cancelAnimationFrame(request);
    };
  }, []);

  const shapes = flatShapes(
    dockView.descendants.filter(({ id }) => id !== 'frame'),
    viewOfDock(),
  );
  return (
    <div
      ref={holder}
      className="docked-view"
      role="application"
      aria-label="Histogram and shapes"
      tabIndex={0}
      data-tool={props.tool}
    >
      <canvas ref={canvas} />
      <svg aria-hidden>
        <FlatShapes shapes={shapes} />
      </svg>
    </div>
  );
}
