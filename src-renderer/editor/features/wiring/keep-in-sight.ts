import { getViewportForBounds, useReactFlow, type Viewport } from '@xyflow/react';
import { type RefObject, useEffect, useRef, useState } from 'react';
import { createStore, useStore } from 'zustand';
import { sameJson } from '../../../../shared/base/json';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';
import { readableZoom } from './box-layout';
import { diagramStoreOf } from './diagram';
import type { WiringNode } from './placed-graph';
import { boundsOf, type Rect, rectOf, type Size } from './rects';

/** In pixels around the boxes, which leaves room for a wire that leads back. */
const margin = 20;
export const minZoom = 0.1;

/** The ids of what was last asked to be shown, until the panel has shown it. */
const requestsOf = perEditor(() => createStore<readonly string[] | 'all' | undefined>(() => undefined));

/** Has the wiring panel zoom and pan to these boxes, notes or groups. */
export function bringIntoSight(editor: Editor, ids: readonly string[] | 'all'): void {
  requestsOf(editor).setState(ids, true);
}

const boundsOfNodes = (nodes: readonly WiringNode[]): Rect => boundsOf(nodes.map(rectOf));

function fitting(nodes: readonly WiringNode[], { width, height }: Size, smallestZoom: number): Viewport {
  return getViewportForBounds(boundsOfNodes(nodes), width, height, smallestZoom, 1, `${margin}px`);
}

/** All boxes at a readable size. If they do not fit, the wanted ones are centred, as far as that leaves no empty margin. */
function readableView(nodes: readonly WiringNode[], wanted: readonly WiringNode[], size: Size): Viewport {
  const all = boundsOfNodes(nodes);
  const whole = fitting(nodes, size, readableZoom);
  const aim = wanted.length > 0 ? boundsOfNodes(wanted) : { ...all, width: 0, height: 0 };
  const offset = (axis: 'x' | 'y', side: keyof Size): number => {
    const min = size[side] - margin - (all[axis] + all[side]) * whole.zoom;
    const max = margin - all[axis] * whole.zoom;
    const centred = size[side] / 2 - (aim[axis] + aim[side] / 2) * whole.zoom;
    // What is too large for the panel shows its start.
    const start = margin - aim[axis] * whole.zoom;
    return min >= max ? whole[axis] : Math.min(max, Math.max(min, centred, start));
  };
  return { x: offset('x', 'width'), y: offset('y', 'height'), zoom: whole.zoom };
}

function isInSight({ x, y, width, height }: Rect, viewport: Viewport, size: Size): boolean {
  const left = viewport.x + x * viewport.zoom;
  const top = viewport.y + y * viewport.zoom;
  return (
    left >= 0 &&
    top >= 0 &&
    left + width * viewport.zoom <= size.width &&
    top + height * viewport.zoom <= size.height
  );
}

/** A text that changes with the size of the whole panel, but not when a wire's settings take some of it. */
function usePanelSize(holder: RefObject<HTMLElement | null>): string {
  const [size, setSize] = useState('');
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize(`${contentRect.width} ${contentRect.height}`),
    );
    if (holder.current?.parentElement) observer.observe(holder.current.parentElement);
    return () => observer.disconnect();
  }, [holder]);
  return size;
}

/**
 * Shows all boxes after a new layout, and after the panel is resized unless the user has panned or zoomed. Otherwise
 * it moves only when asked, or for a box that is new or selected and out of sight.
 */
export function useKeepInSight(nodes: readonly WiringNode[], holder: RefObject<HTMLElement | null>): void {
  const editor = useEditor();
  const flow = useReactFlow();
  const layout = useStore(diagramStoreOf(editor), (diagram) => diagram.layout);
  const request = useStore(requestsOf(editor));
  const panelSize = usePanelSize(holder);
  const seen = useRef({ layout: {}, panelSize, ids: new Set<string>(), selected: new Set<string>() });
  const lastFitted = useRef<Viewport>(undefined);
  useEffect(() => {
    if (!flow.viewportInitialized || !holder.current) return;
    const former = seen.current;
    const selected = nodes.filter((node) => node.selected);
    seen.current = {
      layout,
      panelSize,
      ids: new Set(nodes.map(({ id }) => id)),
      selected: new Set(selected.map(({ id }) => id)),
    };
    const size = { width: holder.current.clientWidth, height: holder.current.clientHeight };
    const viewport = flow.getViewport();
    if (request) {
      const asked = nodes.filter(({ id }) => request === 'all' || request.includes(id));
      if (asked.length > 0) void flow.setViewport(fitting(asked, size, minZoom));
      requestsOf(editor).setState(undefined, true);
      return;
    }
    const news = nodes.filter(
      (node) => !former.ids.has(node.id) || (node.selected && !former.selected.has(node.id)),
    );
    const isResized = former.panelSize !== panelSize && sameJson(viewport, lastFitted.current);
    const showsAll = former.layout !== layout || isResized;
    if (!showsAll && (news.length === 0 || isInSight(boundsOfNodes(news), viewport, size))) return;
    lastFitted.current = readableView(nodes, showsAll ? selected : news, size);
    void flow.setViewport(lastFitted.current);
  }, [editor, flow, nodes, layout, request, panelSize, holder]);
}
