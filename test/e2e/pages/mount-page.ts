import { PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import { connectionCount, leakReport } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';

const renderer = new WebGLRenderer({ preserveDrawingBuffer: true });
renderer.setSize(400, 300);
const canvas = document.body.appendChild(renderer.domElement);
const [scene, camera] = [new Scene(), new PerspectiveCamera(45, 4 / 3).translateZ(10)];
const render = () => renderer.render(scene, camera);

Object.assign(window, {
  ...{ renderer, scene, camera, render },
  async start(contents, options = {}) {
    window.widgets = await mount(
      { format: 'widgetry.scene', version: 1, ...contents },
      { scene, camera, canvas, ...options },
    );
    render();
  },
  /** Draws until every file is on the GPU and the picture is final. */
  async settle() {
    do {
      render();
      await new Promise((resolve) => setTimeout(resolve, 5));
    } while (!scene.children[0].isSettled);
    render();
  },
  counts: () => ({
    ...renderer.info.memory,
    programs: renderer.info.programs.length,
    connections: connectionCount(),
    handles: leakReport().length,
  }),
});
