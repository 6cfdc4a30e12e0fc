import { BaseEdge, EdgeLabelRenderer, type EdgeProps, getBezierPath, getSmoothStepPath } from '@xyflow/react';
import { type ReactNode, useEffect, useRef } from 'react';
import { isColor } from '../../../../shared/document/fields';
import { type ConnectionData, splitPort } from '../../../../shared/document/scene';
import { formatValue } from '../../../../shared/document/values';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import { useEditor, useScene } from '../../core/editor-context';
import { shortValue, ValueText } from '../../core/fields/value-text';
import type { WireEdge } from './graph';
import { clearance } from './routes';
import { selectedWireOf } from './wires';

/** What a wire's label says now, to work out the room that it needs. */
export function labelTextOf({ stage }: Editor, { from, value, duration, priority }: ConnectionData): string {
  const [id, signal] = splitPort(from);
  const source = stage.find(id);
  const hasValue = source && 'read' in source.kind.signals[signal];
  const shown = value ?? (hasValue ? source.read(signal) : undefined);
  // A live value may grow, and a colour has a swatch.
  const room = (hasValue && value === undefined ? '00' : '') + (isColor(shown) ? '00' : '');
  return [
    priority ? `[${priority}] ` : '',
    value === undefined ? '' : '= ',
    shown === undefined ? '' : shortValue(shown),
    duration ? ` in ${formatValue(duration)} s` : '',
    room,
  ].join('');
}

export function Wire(props: EdgeProps<WireEdge>): ReactNode {
  const editor = useEditor();
  const { data } = props;
  const lane = data?.route?.lane;
  const [path, middleX, middleY] =
    lane === undefined
      ? getBezierPath(props)
      : getSmoothStepPath({ ...props, centerY: lane, offset: clearance });
  const { x, y } = data?.route?.label ?? { x: middleX, y: middleY };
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
          style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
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
