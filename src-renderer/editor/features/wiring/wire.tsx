import {
  BaseEdge,
  EdgeLabelRenderer,
  type EdgeProps,
  getBezierPath,
  getSmoothStepPath,
  type ReactFlowInstance,
  useReactFlow,
} from '@xyflow/react';
import { type ReactNode, useEffect, useRef } from 'react';
import { isColor } from '../../../../shared/document/fields';
import { splitPort } from '../../../../shared/document/scene';
import { formatValue } from '../../../../shared/document/values';
import type { Item } from '../../../../shared/stage/item';
import { useEditor, useScene } from '../../core/editor-context';
import { shortValue, ValueText } from '../../core/fields/value-text';
import type { End } from './fit';
import { type BoxNode, boxSize, type WireEdge } from './graph';
import { selectedWireOf } from './wires';

/** In pixels: how far a wire that leads back keeps from the boxes. */
const clearance = 16;

/** The height at which a wire that leads back can pass under its own boxes and behind no other. */
function laneFor({ source, target, sourceX, targetX }: EdgeProps, nodes: readonly BoxNode[]): number {
  const bottomOf = ({ position, height = 0 }: BoxNode): number => position.y + height + clearance;
  let lane = Math.max(...nodes.filter(({ id }) => id === source || id === target).map(bottomOf));
  const between = nodes.filter(
    ({ position, width = 0 }) => position.x < sourceX && position.x + width > targetX,
  );
  for (const node of between.sort((a, b) => a.position.y - b.position.y))
    if (node.position.y - clearance < lane) lane = Math.max(lane, bottomOf(node));
  return lane;
}

/** In pixels: the height of a label of one line, with a little room. */
const labelHeight = 17;

/** How far down a wire's label moves, so that it does not cover those of other wires between the same two boxes. */
function labelShift({ id, source, target }: EdgeProps, flow: ReactFlowInstance<BoxNode>): number {
  const rowOf = (box: string, end: End, port?: string | null): number =>
    flow.getNode(box)?.data[end].indexOf(port ?? '') ?? 0;
  const labels = flow
    .getEdges()
    .filter((edge) => edge.source === source && edge.target === target)
    .map((edge) => {
      const rows = rowOf(source, 'signals', edge.sourceHandle) + rowOf(target, 'slots', edge.targetHandle);
      return { id: edge.id, y: (boxSize.row * rows) / 2 };
    })
    .sort((a, b) => a.y - b.y);
  let free = -Infinity;
  for (const label of labels) {
    const y = Math.max(label.y, free);
    if (label.id === id) return y - label.y;
    free = y + labelHeight;
  }
  return 0;
}

export function Wire(props: EdgeProps<WireEdge>): ReactNode {
  const editor = useEditor();
  const flow = useReactFlow<BoxNode>();
  const { sourceX, targetX, data } = props;
  const [path, x, y] =
    targetX < sourceX
      ? getSmoothStepPath({ ...props, centerY: laneFor(props, flow.getNodes()), offset: clearance })
      : getBezierPath(props);
  if (!data) return null;
  const { from, value, duration, priority } = data.wire;
  const source = editor.stage.find(splitPort(from)[0]);
  return (
    <>
      <BaseEdge path={path} />
      <EdgeLabelRenderer>
        <span
          className="wire-value nopan"
          data-wire={`${from} ${data.wire.to}`}
          onClick={() => selectedWireOf(editor).setState({ ends: data.wire })}
          style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y + labelShift(props, flow)}px)` }}
        >
          {priority ? `[${priority}] ` : null}
          {value !== undefined && (
            <strong>
              = <ValueText value={value} />
            </strong>
          )}
          {value === undefined && source && <LiveValue item={source} signal={splitPort(from)[1]} />}
          {duration ? <span className="muted"> in&nbsp;{formatValue(duration)}&nbsp;s</span> : null}
        </span>
      </EdgeLabelRenderer>
    </>
  );
}

/** Writes to its element by itself, so that React has no part in a drag. */
function LiveValue({ item, signal }: { readonly item: Item; readonly signal: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  const scene = useScene((state) => state.scene);
  useEffect(() => {
    if (!item.isOnStage) return undefined;
    const show = (value: unknown): void => {
      element.current?.replaceChildren(shortValue(value));
      element.current?.style.setProperty('--swatch', isColor(value) ? value : '');
      element.current?.classList.toggle('with-swatch', isColor(value));
    };
    show(item.read(signal));
    return item.signal(signal).connect(show);
    // A signal that loses its value emits nothing, so it is read again after each edit.
  }, [item, signal, scene]);
  return <span ref={element} />;
}
