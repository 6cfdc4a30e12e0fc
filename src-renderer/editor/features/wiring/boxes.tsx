import {
  BaseEdge,
  EdgeLabelRenderer,
  type EdgeProps,
  getBezierPath,
  getSmoothStepPath,
  Handle,
  type NodeProps,
  Position,
  useReactFlow,
  useUpdateNodeInternals,
} from '@xyflow/react';
import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { createStore, useStore } from 'zustand';
import { splitPort } from '../../../../shared/document/scene';
import { formatValue, valueTypes } from '../../../../shared/document/values';
import { useEditor } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';
import { iconOf } from '../../core/scene/icons';
import { IconButton } from '../../ui/button';
import type { BoxNode, WireEdge } from './graph';
import { type End, selectedWireOf } from './wires';

/** The boxes that show all their ports. */
export const unfoldedOf = perEditor(() => createStore<ReadonlySet<string>>(() => new Set()));

export function Box({ id, data }: NodeProps<BoxNode>): ReactNode {
  const { kind } = data.item;
  const Icon = iconOf(kind);
  const editor = useEditor();
  const unfolded = useStore(unfoldedOf(editor));
  const remeasure = useUpdateNodeInternals();
  const portNames = [...data.slots, ...data.signals].join();
  useEffect(() => {
    remeasure(id);
  }, [id, portNames, remeasure]);

  const toggle = (): void => {
    const next = new Set(unfolded);
    unfoldedOf(editor).setState(next.delete(id) ? next : next.add(id), true);
  };
  const ports = (end: End): ReactNode => (
    <div className={end}>
      {data[end].map((name) => {
        const { type, help } = kind[end][name];
        return (
          <div key={name} className="port" title={`${name}: ${valueTypes[type].words}. ${help ?? ''}`}>
            <Handle
              id={name}
              type={end === 'slots' ? 'target' : 'source'}
              position={end === 'slots' ? Position.Left : Position.Right}
              data-type={type}
              data-port={`${id}.${name}`}
            />
            <span className="truncate">{name}</span>
          </div>
        );
      })}
    </div>
  );
  return (
    <div className="wiring-box" data-list={kind.list}>
      <header className="row">
        <Icon />
        <strong className="grow truncate">{id}</strong>
        {(data.hidden > 0 || unfolded.has(id)) && (
          <IconButton
            icon={unfolded.has(id) ? ChevronsDownUp : ChevronsUpDown}
            label={`${unfolded.has(id) ? 'Fewer' : 'All'} ports of ${id}`}
            onClick={toggle}
          />
        )}
      </header>
      <div className="ports">
        {ports('slots')}
        {ports('signals')}
      </div>
    </div>
  );
}

/** Its label follows the signal by itself, so that React has no part in a drag. */
export function Wire(props: EdgeProps<WireEdge>): ReactNode {
  const { sourceX, sourceY, targetX, targetY } = props;
  const bottom = useReactFlow().getNodesBounds([props.source, props.target]);
  // A wire that leads back goes round under its boxes.
  const [path, x, y] =
    targetX < sourceX
      ? getSmoothStepPath({
          ...props,
          centerY: Math.max(sourceY, targetY, bottom.y + bottom.height) + 14,
          offset: 14,
        })
      : getBezierPath(props);
  const label = useRef<HTMLSpanElement>(null);
  const { from = '', priority = 0 } = props.data?.wire ?? {};
  const editor = useEditor();
  const source = editor.stage.find(splitPort(from)[0]);
  useEffect(() => {
    const show = (value: unknown): void =>
      label.current?.replaceChildren(`${priority ? `[${priority}] ` : ''}${formatValue(value)}`);
    if (!source || source.lifetime.isOver) return undefined;
    show(source.read(splitPort(from)[1]));
    return source.signal(splitPort(from)[1]).connect(show);
  }, [source, from, priority]);
  return (
    <>
      <BaseEdge path={path} />
      <EdgeLabelRenderer>
        <span
          ref={label}
          className="wire-value truncate nopan"
          onClick={() => selectedWireOf(editor).setState({ ends: props.data?.wire })}
          style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
        />
      </EdgeLabelRenderer>
    </>
  );
}
