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
import { Cable, Plus, StickyNote } from 'lucide-react';
import { type MouseEvent as ReactMouseEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import type { ConnectionData } from '../../../../shared/document/scene';
import { CommandButton } from '../../core/commands/command-button';
import { commandsIn } from '../../core/commands/menu-tree';
import { DropdownMenu, useRemoteMenu } from '../../core/commands/menus';
import type { Editor } from '../../core/editor';
import { useEditor, useScene, useSelection } from '../../core/editor-context';
import { showPanel } from '../../core/window/layout';
import { Button } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { attempt, notify } from '../../ui/notices';
import { WiringBox } from './box';
import { diagramOf, diagramStoreOf } from './diagram';
import { addNote, moveInDiagram, selectNote } from './diagram-edits';
import { fitOf } from './fit';
import type { WireEdge } from './graph';
import { GroupFrame, groupMenu } from './group-frame';
import { minZoom, useKeepInSight } from './keep-in-sight';
import { NoteBox } from './note-box';
import { actionOffers, offersOn } from './offers';
import {
  type PlacedGraph,
  placedGraphOf,
  unfoldedOf,
  type WiringNode,
  withFramesFollowing,
} from './placed-graph';
import { routed } from './routes';
import { labelTextOf, Wire } from './wire';
import { SelectedWire } from './wire-settings';
import { connect, selectedWireOf } from './wires';
import './wiring.css';

const nodeTypes = { box: WiringBox, note: NoteBox, frame: GroupFrame };
const edgeTypes = { wire: Wire };

/** React Flow's MIT licence asks only for its notice, which the build puts in third-party-licenses.md. */
const proOptions = { hideAttribution: true };

const endsOf = ({ source, sourceHandle, target, targetHandle }: Connection | WireEdge): ConnectionData => ({
  from: `${source}.${sourceHandle ?? ''}`,
  to: `${target}.${targetHandle ?? ''}`,
});

/** The ids of the items that a box or a group stands for. */
const itemIdsOf = (node: WiringNode): readonly string[] =>
  node.type === 'frame' ? node.data.group.members : [node.id];

function select(editor: Editor, node: WiringNode, isAdded: boolean): void {
  const { selection } = editor;
  if (node.type === 'note') selectNote(editor, node.id);
  else if (isAdded && node.type === 'box') selection.toggle(node.id);
  else selection.set([...(isAdded ? selection.ids : []), ...itemIdsOf(node)]);
}

function Canvas({ graph }: { readonly graph: PlacedGraph }): ReactNode {
  const editor = useEditor();
  const flow = useReactFlow<WiringNode, WireEdge>();
  const [draggedNodes, setNodes, onNodesChange] = useNodesState<WiringNode>(graph.nodes);
  const { ends } = useStore(selectedWireOf(editor));
  const [menu, openMenu] = useRemoteMenu();
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => setNodes(graph.nodes), [graph, setNodes]);
  useKeepInSight(graph.nodes, holder);
  const nodes = useMemo(() => withFramesFollowing(draggedNodes, graph), [draggedNodes, graph]);
  const edges = useMemo(
    () =>
      routed(graph.edges, nodes, ({ data }) => (data ? labelTextOf(editor, data.wire) : '')).map((edge) => ({
        ...edge,
        selected: ends !== undefined && edge.data?.wire.from === ends.from && edge.data.wire.to === ends.to,
      })),
    [editor, graph, nodes, ends],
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
    const under = document.elementFromPoint(clientX, clientY);
    if (under?.closest('.wiring-group.wiring-box'))
      return void notify({ message: 'Expand the group to wire its boxes.' });
    const box = under?.closest<HTMLElement>('.react-flow__node-box')?.dataset.id;
    const { x, y } = flow.screenToFlowPosition({ x: clientX, y: clientY });
    const offers =
      box === undefined
        ? actionOffers(editor, port, end, (id) =>
            diagramOf(editor).places.set(id, { x: end === 'signals' ? x + 60 : x - 260, y: y - 36 }),
          )
        : offersOn(editor, box, port, end);
    if (offers.every((offer) => offer === '-')) notify({ message: `Nothing there fits ${port}.` });
    else setTimeout(() => openMenu({ clientX, clientY }, offers));
  };

  const openNodeMenu = (event: ReactMouseEvent, node: WiringNode): void => {
    if (event.target instanceof Element && event.target.matches(':read-write')) return;
    event.preventDefault();
    selectWire(undefined);
    if (!editor.selection.has(node.id)) select(editor, node, false);
    const ofNote = [
      'wiring.editNote',
      'wiring.takeOut',
      '-',
      'wiring.cutNote',
      'wiring.copyNote',
      'wiring.duplicateNote',
      'wiring.deleteNote',
    ];
    const ofBox = ['wiring.group', 'wiring.takeOut', 'wiring.ungroup', 'wiring.note'];
    const own = node.type === 'frame' ? groupMenu(node.data.group) : ofBox;
    const { clientX, clientY } = event;
    openMenu(
      { clientX, clientY },
      node.type === 'note' ? ofNote : [...own, '-', ...commandsIn(editor, 'edit.clipboard')],
    );
  };

  const openPaneMenu = (event: ReactMouseEvent | MouseEvent): void => {
    event.preventDefault();
    const { clientX, clientY } = event;
    const place = flow.screenToFlowPosition({ x: clientX, y: clientY });
    const note = { label: 'Add Note', icon: StickyNote, run: () => addNote(editor, place) };
    openMenu({ clientX, clientY }, [
      note,
      'wiring.group',
      'edit.paste',
      '-',
      'wiring.find',
      'wiring.showAll',
      'wiring.tidy',
    ]);
  };

  return (
    <div className="wiring">
      <div ref={holder} className="grow">
        <ReactFlow
          {...{ nodes, edges, nodeTypes, edgeTypes, onNodesChange, minZoom, proOptions }}
          deleteKeyCode={null}
          zoomOnDoubleClick={false}
          selectNodesOnDrag={false}
          elevateNodesOnSelect={false}
          elevateEdgesOnSelect={false}
          nodesFocusable={false}
          edgesFocusable={false}
          isValidConnection={(connection) => fitOf(editor, endsOf(connection)).how !== 'refused'}
          onConnect={(connection) => {
            const { from, to } = endsOf(connection);
            void attempt(() => connect(editor, from, to));
          }}
          onConnectEnd={dropWire}
          onNodeClick={({ shiftKey, ctrlKey, metaKey, target }, node) => {
            // A click on a group's buttons, or in its menu, selects nothing.
            if (node.type === 'frame' && (target as Element).closest('.nodrag, [role=menu]')) return;
            selectWire(undefined);
            select(editor, node, shiftKey || ctrlKey || metaKey);
          }}
          onNodeDoubleClick={(_, { type }) => type === 'box' && showPanel(editor, 'inspector')}
          onNodeContextMenu={openNodeMenu}
          onPaneContextMenu={openPaneMenu}
          onEdgeClick={(_, { data }) => selectWire(data?.wire)}
          onPaneClick={() => {
            selectWire(undefined);
            selectNote(editor, undefined);
          }}
          onSelectionEnd={() =>
            editor.selection.set(
              flow
                .getNodes()
                .filter((node) => node.selected)
                .flatMap(itemIdsOf),
            )
          }
          onNodeDragStop={(_event, _node, moved) =>
            moveInDiagram(editor, new Map(moved.map(({ id, position }) => [id, position])))
          }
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
  const diagram = useStore(diagramStoreOf(editor));
  const graph = useMemo(
    () => placedGraphOf(editor),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The graph reads these from the editor.
    [editor, structure, actions, selection, unfolded, diagram],
  );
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
      {['group', 'note', 'find', 'showAll', 'tidy'].map((name) => (
        <CommandButton key={name} id={`wiring.${name}`} />
      ))}
    </>
  );
}
