import { Handle, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { ChevronsDownUp, ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { entryOf } from '../../../../shared/base/json';
import type { ValueType } from '../../../../shared/document/values';
import type { Item } from '../../../../shared/stage/item';
import { useEditor } from '../../core/editor-context';
import { supportFor } from '../../core/feature';
import { iconOf } from '../../core/scene/icons';
import { portHelp } from '../../core/scene/port-help';
import { IconButton } from '../../ui/button';
import { helpAttributes } from '../../ui/help-tip';
import { type End, portsOf } from './fit';
import type { BoxNode } from './graph';
import { unfoldedOf } from './placed-graph';

function PortRow({
  item,
  end,
  name,
  isTabStop,
}: {
  readonly item: Item;
  readonly end: End;
  readonly name: string;
  /** Tab goes through the ports of the selected boxes, to show their descriptions. */
  readonly isTabStop: boolean;
}): ReactNode {
  const spec = entryOf<{ type: ValueType }>(portsOf(item, end), name);
  if (!spec) return null;
  const isTrigger = end === 'signals' ? !('read' in spec) : spec.type === 'trigger';
  return (
    <div
      className="port"
      tabIndex={isTabStop ? 0 : undefined}
      {...helpAttributes(portHelp(item, end, name), end === 'slots' ? 'left' : 'right')}
    >
      <Handle
        id={name}
        type={end === 'slots' ? 'target' : 'source'}
        position={end === 'slots' ? Position.Left : Position.Right}
        data-type={spec.type}
        data-event={isTrigger}
        data-port={`${item.id}.${name}`}
      />
      <span className="truncate">{name}</span>
    </div>
  );
}

export function WiringBox({ id, data, selected }: NodeProps<BoxNode>): ReactNode {
  const editor = useEditor();
  const { item } = data;
  const Icon = iconOf(item.kind);
  const Body = supportFor(editor, item.kind).boxBody?.content;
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
  return (
    <div className="wiring-box" data-list={item.kind.list}>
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
        {(['slots', 'signals'] as const).map((end) => (
          <div key={end} className={end}>
            {data[end].map((name) => (
              <PortRow key={name} {...{ item, end, name }} isTabStop={selected} />
            ))}
          </div>
        ))}
      </div>
      {Body && item.isOnStage && (
        <div className="box-body nodrag nopan">
          <Body item={item} />
        </div>
      )}
    </div>
  );
}
