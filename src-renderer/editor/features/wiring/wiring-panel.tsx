import {
  Background,
  type FinalConnectionState,
  ReactFlow,
  ReactFlowProvider,
  useNodesState,
  useReactFlow,
} from '@xyflow/react';
import '@xyflow/react/base.css';
import { Cable, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import type { ConnectionData } from '../../../../shared/document/scene';
import { CommandButton } from '../../core/commands/command-button';
import { commandsIn } from '../../core/commands/menu-tree';
import { DropdownMenu, useRemoteMenu } from '../../core/commands/menus';
import { useEditor, useScene, useSelection } from '../../core/editor-context';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { attempt, notify } from '../../ui/notices';
import { NumberField } from '../../ui/number-field';
import { boxPlacesOf } from './box-places';
import { Box, unfoldedOf, Wire } from './boxes';
import { type BoxNode, graphOf } from './graph';
import { useKeepInSight } from './keep-in-sight';
import { actionOffers, connect, offersOn, refusalOf, selectedWireOf, setPriority } from './wires';
import './wiring.css';

function findWire(
  connections: readonly ConnectionData[],
  ends: ConnectionData | undefined,
): ConnectionData | undefined {
  return connections.find(({ from, to }) => from === ends?.from && to === ends.to);
}

const nodeTypes = { box: Box };
const edgeTypes = { wire: Wire };

function Canvas({ graph }: { readonly graph: ReturnType<typeof graphOf> }): ReactNode {
  const [nodes, setNodes, onNodesChange] = useNodesState<BoxNode>(graph.nodes);
  const flow = useReactFlow();
  const editor = useEditor();
  const { ends } = useStore(selectedWireOf(editor));
  const { places, layouts } = useStore(boxPlacesOf(editor));
  const [menu, openMenu] = useRemoteMenu();
  useEffect(() => setNodes(graph.nodes), [graph, setNodes]);
  const holder = useRef<HTMLDivElement>(null);
  useKeepInSight(graph, layouts, holder);
  const edges = useMemo(
    () =>
      graph.edges.map((edge) => ({
        ...edge,
        selected: findWire(edge.data ? [edge.data.wire] : [], ends) !== undefined,
      })),
    [graph, ends],
  );

  /** A wire that was let go anywhere but on a port that fits. */
  const dropWire = (
    event: MouseEvent | TouchEvent,
    { isValid, fromHandle, toHandle }: FinalConnectionState,
  ): void => {
    if (isValid || !fromHandle) return;
    const [port, end] = [
      `${fromHandle.nodeId}.${fromHandle.id ?? ''}`,
      fromHandle.type === 'source' ? 'signals' : 'slots',
    ] as const;
    const other = toHandle && `${toHandle.nodeId}.${toHandle.id ?? ''}`;
    const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
    const box = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('.react-flow__node')
      ?.dataset.id;
    const offers =
      box === undefined
        ? actionOffers(editor, port, end, (id) =>
            places.set(id, flow.screenToFlowPosition({ x: clientX + 40, y: clientY - 30 })),
          )
        : offersOn(editor, box, port, end);
    if (other === port) return;
    if (other)
      notify({
        message: (end === 'signals' ? refusalOf(editor, port, other) : refusalOf(editor, other, port)) ?? '',
      });
    else if (offers.every((offer) => offer === '-')) notify({ message: `Nothing there fits ${port}.` });
    else setTimeout(() => openMenu({ clientX, clientY }, offers));
  };

  return (
    <div ref={holder} className="wiring">
      <ReactFlow
        {...{ nodes, edges, nodeTypes, edgeTypes, onNodesChange }}

        minZoom={0.2}
        deleteKeyCode={null}
        selectionKeyCode={null}
        selectNodesOnDrag={false}
        elevateNodesOnSelect={false}
        nodesFocusable={false}
        edgesFocusable={false}
        attributionPosition="bottom-right"
        isValidConnection={({ source, sourceHandle, target, targetHandle }) =>
          !refusalOf(editor, `${source}.${sourceHandle ?? ''}`, `${target}.${targetHandle ?? ''}`)
        }
        onConnect={({ source, sourceHandle, target, targetHandle }) =>
          void attempt(() =>
            connect(editor, `${source}.${sourceHandle ?? ''}`, `${target}.${targetHandle ?? ''}`),
          )
        }
        onConnectEnd={dropWire}
        onNodeClick={(event, { id }) => {
          selectedWireOf(editor).setState({ ends: undefined });
          if (event.shiftKey) editor.selection.toggle(id);
          else editor.selection.set([id]);
        }}
        onEdgeClick={(_, { data }) => selectedWireOf(editor).setState({ ends: data?.wire })}
        onPaneClick={() => selectedWireOf(editor).setState({ ends: undefined })}
        onNodeDragStop={(_event, _node, moved) => {
          for (const { id, position } of moved) places.set(id, position);
          boxPlacesOf(editor).setState({ isArranged: true });
        }}
      >
        <Background />
      </ReactFlow>
      {menu}
    </div>
  );
}

export function WiringPanel(): ReactNode {
  const structure = useScene((state) => state.structure);
  const editor = useEditor();
  const selection = useSelection();
  const unfolded = useStore(unfoldedOf(editor));
  const places = useStore(boxPlacesOf(editor), (state) => state.places);
  const graph = useMemo(
    () => graphOf(editor.stage, structure, selection, unfolded, places),
    [editor, structure, selection, unfolded, places],
  );
  if (graph.nodes.length === 0)
    return (
      <EmptyState
        icon={Cable}
        title="Nothing to wire"
        text="Add or select a widget, then drag from one of its signals to choose an action."
      />
    );
  return (
    <ReactFlowProvider>
      <Canvas graph={graph} />
    </ReactFlowProvider>
  );
}

export function WiringTools(): ReactNode {
  const editor = useEditor();
  const wire = findWire(
    useScene(({ structure }) => structure.connections),
    useStore(selectedWireOf(editor)).ends,
  );
  return (
    <>
      {wire && (
        <div className="row tight" style={{ width: 128 }}>
          <NumberField
            label="Priority"
            grip="Priority"
            integer
            value={wire.priority ?? 0}
            onChange={(priority) => setPriority(editor, wire, priority)}
          />
          <CommandButton id="wiring.remove" />
        </div>
      )}
      <DropdownMenu entries={() => commandsIn(editor, 'add.action')}>
        <Button look="quiet" icon={Plus}>
          Action
        </Button>
      </DropdownMenu>
      <CommandButton id="wiring.tidy" />
    </>
  );
}
