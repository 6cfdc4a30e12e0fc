import { Canvas } from '@react-three/fiber';
import { type ReactNode, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { Object3D } from 'three';
import { useSignal, Widgets } from 'widgetry/react';
import type { Edit, Mounted } from 'widgetry/three';

const json = {
  format: 'widgetry.scene',
  version: 1,
  widgets: [{ id: 'gizmo', type: 'gizmo', constantSize: true, onTop: true }],
};

/** Click a box to select it, and Shift-click to add another. */
function Editor(): ReactNode {
  const [selection, setSelection] = useState<Object3D[]>([]);
  const [history, setHistory] = useState<Edit[]>([]);
  const [widgets, setWidgets] = useState<Mounted>();
  const position = useSignal(widgets, 'gizmo.pointChanged') as number[] | undefined;

  const undo = (): void => {
    history.at(-1)?.undo();
    setHistory(history.slice(0, -1));
  };
  return (
    <>
      <Canvas
        orthographic
        camera={{ zoom: 100, position: [0, 0, 10] }}
        frameloop="demand"
        style={{ width: 800, height: 600 }}
        onPointerMissed={() => setSelection([])}
      >
        {[-2, 2].map((x) => (
          <mesh
            key={x}
            position={[x, 0, 0]}
            onClick={({ object, shiftKey }) => setSelection(shiftKey ? [...selection, object] : [object])}
          >
            <boxGeometry />
            <meshBasicMaterial color="#e08a3c" />
          </mesh>
        ))}
        <Widgets
          json={json}
          attach={{ gizmo: selection }}
          values={{ 'gizmo.visible': selection.length > 0 }}
          onEdit={(edit) => edit.cancelled || setHistory([...history, edit])}
          onMount={setWidgets}
        />
      </Canvas>
      <p>
        <output>
          {selection.length > 0 ? position?.map((x) => x.toFixed(1)).join(', ') : 'No selection'}
        </output>{' '}
        <button disabled={history.length === 0} onClick={undo}>
          Undo
        </button>
      </p>
    </>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Editor />
  </StrictMode>,
);
