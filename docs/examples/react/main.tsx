import { type ReactNode, StrictMode, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import type { Stage } from 'widgetry/core';
import { mount } from 'widgetry/three';
import json from '../knot.widgets.json';

/** Draws only when Widgetry asks. Each of these has a stage of its own. */
function Widgets({ name }: { name: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const stage = useRef<Stage>(null);
  const [size, setSize] = useState(1);

  useEffect(() => {
    const renderer = new WebGLRenderer({ canvas: canvas.current ?? undefined, antialias: true, alpha: true });
    const [scene, camera] = [new Scene(), new PerspectiveCamera(45, 4 / 3).translateZ(10)];
    const requestRender = (): void => renderer.render(scene, camera);
    const mounting = mount(json, { scene, camera, canvas: renderer.domElement, requestRender });
    void mounting.then((widgets) => {
      widgets.stage.on('size.valueChanged', (value) => setSize(Number(value)));
      stage.current = widgets.stage;
    });
    return () =>
      void mounting.then((widgets) => {
        widgets.dispose();
        renderer.dispose();
      });
  }, []);

  return (
    <section aria-label={name} style={{ float: 'left' }}>
      <canvas ref={canvas} width={400} height={300} />
      <p>
        Size <output>{size}</output>{' '}
        <button onClick={() => stage.current?.set('size.value', 1)}>Reset</button>
      </p>
    </section>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Widgets name="Left" />
    <Widgets name="Right" />
  </StrictMode>,
);
