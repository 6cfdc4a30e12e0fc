import { getViewportForBounds, useReactFlow } from '@xyflow/react';
import { type RefObject, useEffect, useRef } from 'react';
import { Box2, Vector2 } from 'three';
import { leastZoom } from './box-places';
import type { BoxNode, WiringGraph } from './graph';

/** In pixels around the boxes, which leaves room for a wire that leads back. */
const margin = 20;

function boundsOf(nodes: readonly BoxNode[]): Box2 {
  const corners = nodes.flatMap(({ position: { x, y }, width = 0, height = 0 }) => [
    new Vector2(x, y),
    new Vector2(x + width, y + height),
  ]);
  return new Box2().setFromPoints(corners);
}

/** Shows all boxes after a new layout. Later it moves only for a box that is new or selected and out of sight. */
export function useKeepInSight(
  { nodes }: WiringGraph,
  layouts: number,
  holder: RefObject<HTMLElement | null>,
): void {
  const flow = useReactFlow();
  const seen = useRef({ layouts: NaN, ids: new Set<string>(), selected: new Set<string>() });
  useEffect(() => {
    if (!flow.viewportInitialized || !holder.current) return;
    const former = seen.current;
    const selected = nodes.filter((node) => node.selected);
    seen.current = {
      layouts,
      ids: new Set(nodes.map(({ id }) => id)),
      selected: new Set(selected.map(({ id }) => id)),
    };
    const size = new Vector2(holder.current.clientWidth, holder.current.clientHeight);
    const { x, y, zoom } = flow.getViewport();
    const inSight = new Box2(
      new Vector2(-x, -y).divideScalar(zoom),
      size.clone().sub({ x, y }).divideScalar(zoom),
    );
    const news = nodes.filter(
      ({ id, selected }) => !former.ids.has(id) || (selected && !former.selected.has(id)),
    );
    if (former.layouts === layouts && (news.length === 0 || inSight.containsBox(boundsOf(news)))) return;

    const all = boundsOf(nodes);
    const { x: width, y: height } = all.getSize(new Vector2());
    const whole = getViewportForBounds(
      { x: all.min.x, y: all.min.y, width, height },
      size.x,
      size.y,
      leastZoom,
      1,
      `${margin}px`,
    );
    const wanted = former.layouts === layouts ? news : selected;
    // If not all boxes fit, the new or selected ones are centred, as far as that leaves no empty margin.
    const middle = (
      wanted.length > 0 ? boundsOf(wanted).getCenter(new Vector2()) : all.min.clone()
    ).multiplyScalar(whole.zoom);
    const [left, top] = (['x', 'y'] as const).map((axis) => {
      const least = size[axis] - margin - all.max[axis] * whole.zoom;
      const most = margin - all.min[axis] * whole.zoom;
      return least >= most ? whole[axis] : Math.min(most, Math.max(least, size[axis] / 2 - middle[axis]));
    });
    void flow.setViewport({ x: left, y: top, zoom: whole.zoom });
  }, [flow, nodes, layouts, holder]);
}
