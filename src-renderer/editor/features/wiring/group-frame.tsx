import { Handle, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { ChevronDown, ChevronRight, Ellipsis, Palette, Pencil, Ungroup } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { entryOf, inWords } from '../../../../shared/base/json';
import { splitPort } from '../../../../shared/document/scene';
import type { ValueType } from '../../../../shared/document/values';
import type { MenuEntry } from '../../core/commands/menu-tree';
import { DropdownMenu } from '../../core/commands/menus';
import { useEditor } from '../../core/editor-context';
import { IconButton } from '../../ui/button';
import { TextField } from '../../ui/text-field';
import { type BoxGroup, groupColors } from './diagram';
import {
  colorGroup,
  diagramFocusOf,
  renameGroup,
  setCollapsed,
  startTyping,
  stopTyping,
  ungroupBoxes,
} from './diagram-edits';
import { type End, portsOf } from './fit';
import { focusOnceShown, leaveField } from './field-focus';
import type { GroupNode } from './placed-graph';

export function groupMenu(group: BoxGroup): MenuEntry[] {
  return [
    { label: 'Rename Group', icon: Pencil, run: (editor) => startTyping(editor, group.id) },
    {
      label: 'Colour',
      icon: Palette,
      items: groupColors.map((color): MenuEntry => ({
        label: inWords(color),
        checked: () => group.color === color,
        run: (editor) => colorGroup(editor, group, color),
      })),
    },
    { label: 'Ungroup Boxes', icon: Ungroup, run: (editor) => ungroupBoxes(editor, [group]) },
  ];
}

/** Stands for a port inside a collapsed group. New wires are drawn in the expanded group. */
function InnerPort({ port, end }: { readonly port: string; readonly end: End }): ReactNode {
  const [id, name] = splitPort(port);
  const item = useEditor().stage.find(id);
  const spec = item && entryOf<{ type: ValueType }>(portsOf(item, end), name);
  return (
    <div className="port">
      <Handle
        id={port}
        type={end === 'slots' ? 'target' : 'source'}
        position={end === 'slots' ? Position.Left : Position.Right}
        isConnectable={false}
        isConnectableStart={false}
        isConnectableEnd={false}
        data-type={spec?.type}
        data-event={end === 'signals' ? spec && !('read' in spec) : spec?.type === 'trigger'}
      />
      <span className="truncate">{port}</span>
    </div>
  );
}

export function GroupFrame({ id, data }: NodeProps<GroupNode>): ReactNode {
  const editor = useEditor();
  const { group } = data;
  const { name, color, isCollapsed } = group;
  const isRenaming = useStore(diagramFocusOf(editor), ({ typing }) => typing?.id === id);
  const remeasure = useUpdateNodeInternals();
  const portNames = JSON.stringify([data.slots, data.signals]);
  useEffect(() => {
    remeasure(id);
  }, [id, portNames, remeasure]);
  return (
    <div className={isCollapsed ? 'wiring-group wiring-box' : 'wiring-group'} data-color={color}>
      <header className="row">
        <span className="nodrag">
          <IconButton
            icon={isCollapsed ? ChevronRight : ChevronDown}
            label={`${isCollapsed ? 'Expand' : 'Collapse'} ${name}`}
            onClick={() => setCollapsed(editor, group, !isCollapsed)}
          />
        </span>
        {isRenaming ? (
          <span className="row grow nodrag" ref={focusOnceShown}>
            <TextField
              label="Group name"
              value={name}
              onChange={(text) => renameGroup(editor, group, text)}
              onDone={() => {
                stopTyping(editor);
                leaveField();
              }}
            />
          </span>
        ) : (
          <strong className="grow truncate" onDoubleClick={() => startTyping(editor, id)}>
            {name}
          </strong>
        )}
        <span className="nodrag">
          <DropdownMenu entries={groupMenu(group)}>
            <IconButton icon={Ellipsis} label={`Options of ${name}`} />
          </DropdownMenu>
        </span>
      </header>
      {(['slots', 'signals'] as const).map((end) => (
        <div key={end} className={end}>
          {data[end].map((port) => (
            <InnerPort key={port} {...{ port, end }} />
          ))}
        </div>
      ))}
    </div>
  );
}
