import {
  Background,
  type Connection,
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
import { unfoldedOf, WiringBox } from './box';
import { placeBoxes } from './box-layout';
import { boxPlacesOf } from './box-places';
import { fitOf } from './fit';
import { type BoxNode, graphOf, type WireEdge, type WiringGraph } from './graph';
import { useKeepInSight } from './keep-in-sight';
import { actionOffers, offersOn } from './offers';
import { Wire } from './wire';
import { SelectedWire } from './wire-settings';
import { connect, selectedWireOf } from './wires';
import './wiring.css';

const nodeTypes = { box: WiringBox };
const edgeTypes = { wire: Wire };

const endsOf = ({ source, sourceHandle, target, targetHandle }: Connection | WireEdge): ConnectionData => ({
  from: `${source}.${sourceHandle ?? ''}`,
  to: `${target}.${targetHandle ?? ''}`,
});

function Canvas({ graph }: { readonly graph: WiringGraph }): ReactNode {
  const editor = useEditor();
  const flow = useReactFlow();
  const [nodes, setNodes, onNodesChange] = useNodesState<BoxNode>(graph.nodes);
  const { ends } = useStore(selectedWireOf(editor));
  const { places, layouts } = useStore(boxPlacesOf(editor));
  const [menu, openMenu] = useRemoteMenu();
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => setNodes(graph.nodes), [graph, setNodes]);
  useKeepInSight(graph, layouts, holder);
  const edges = useMemo(
    () =>
      graph.edges.map((edge) => {
        const { from, to } = endsOf(edge);
        return { ...edge, selected: from === ends?.from && to === ends.to };
      }),
    [graph, ends],
  );
  const selectWire = (wire: ConnectionData | undefined): void =>
    selectedWireOf(editor).setState({ ends: wire });

  /** Handles a wire that was let go anywhere but on a port that fits. */
  const dropWire = (
    event: MouseEvent | TouchEvent,
    { isValid, fromHandle, toHandle }: FinalConnectionState,
  ): void => {
    if (isValid || !fromHandle) return;
    const port = `${fromHandle.nodeId}.${fromHandle.id ?? ''}`;
    const end = fromHandle.type === 'source' ? 'signals' : 'slots';
    if (toHandle) {
      const other = `${toHandle.nodeId}.${toHandle.id ?? ''}`;
      const fit = fitOf(editor, end === 'signals' ? { from: port, to: other } : { from: other, to: port });
      if (other !== port && fit.how === 'refused') notify({ message: fit.reason });
      return;
    }
    const { clientX, clientY } = 'changedTouches' in event ? event.changedTouches[0] : event;
    const box = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('.react-flow__node')
      ?.dataset.id;
    const { x, y } = flow.screenToFlowPosition({ x: clientX, y: clientY });
    const offers =
      box === undefined
        ? actionOffers(editor, port, end, (id) =>
            places.set(id, { x: end === 'signals' ? x + 60 : x - 260, y: y - 36 }),
          )
        : offersOn(editor, box, port, end);
    if (offers.every((offer) => offer === '-')) notify({ message: `Nothing there fits ${port}.` });
    else setTimeout(() => openMenu({ clientX, clientY }, offers));
  };

  return (
    <div className="wiring">
      <div ref={holder} className="grow">
        <ReactFlow
          {...{ nodes, edges, nodeTypes, edgeTypes, onNodesChange }}
          minZoom={0.2}
          deleteKeyCode={null}
          selectionKeyCode={null}
          selectNodesOnDrag={false}
          elevateNodesOnSelect={false}
          elevateEdgesOnSelect={false}
          nodesFocusable={false}
          edgesFocusable={false}
          attributionPosition="bottom-right"
          isValidConnection={(connection) => fitOf(editor, endsOf(connection)).how !== 'refused'}
          onConnect={(connection) => {
            const { from, to } = endsOf(connection);
            void attempt(() => connect(editor, from, to));
          }}
          onConnectEnd={dropWire}
          onNodeClick={(event, { id }) => {
            selectWire(undefined);
            if (event.shiftKey) editor.selection.toggle(id);
            else editor.selection.set([id]);
          }}
          onEdgeClick={(_, { data }) => selectWire(data?.wire)}
          onPaneClick={() => selectWire(undefined)}
          onNodeDragStop={(_event, _node, moved) => {
            for (const { id, position } of moved) places.set(id, position);
            boxPlacesOf(editor).setState({ places: new Map(places), isArranged: true });
          }}
        >
          <Background />
        </ReactFlow>
      </div>
      <SelectedWire />
      {menu}
    </div>
  );
}

export function WiringPanel(): ReactNode {
  const editor = useEditor();
  const structure = useScene((state) => state.structure);
  // An action's fields can change its ports and the size of its box.
  const actions = useScene(({ scene }) => scene.actions);
  const selection = useSelection();
  const unfolded = useStore(unfoldedOf(editor));
  const places = useStore(boxPlacesOf(editor), (state) => state.places);
  const graph = useMemo(() => {
    const { nodes, edges } = graphOf(editor, { ...structure, actions }, selection, unfolded);
    // The dock is as wide as the viewport, and may not be there yet to be measured.
    return { nodes: placeBoxes({ nodes, edges }, places, editor.view.width), edges };
  }, [editor, structure, actions, selection, unfolded, places]);
  if (graph.nodes.length === 0)
    return (
      <EmptyState
        icon={Cable}
        title="Nothing to wire"
        text="Add or select a widget, then drag from one of its signals."
      />
    );
  return (
    <ReactFlowProvider>
      <Canvas graph={graph} />
    </ReactFlowProvider>
  );
}

export function WiringTools(): ReactNode {
  return (
    <>
      <DropdownMenu
        entries={(editor) => [...commandsIn(editor, 'add.logic'), '-', ...commandsIn(editor, 'add.action')]}
      >
        <Button look="quiet" icon={Plus}>
          Action
        </Button>
      </DropdownMenu>
      <CommandButton id="wiring.tidy" />
    </>
  );
}
