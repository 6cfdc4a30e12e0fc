// A three.js application that can be set up in many ways, one after another, on one page.
import * as THREE from 'three';
import { leakReport } from '../../../shared/core';
import { mount } from '../../../src-renderer/runtime/three';

/** Replaces the application with a new one of 400×300 pixels, whose camera looks down -Z from 10 units away. */
export async function setUp(parameters = {}, Renderer = THREE.WebGLRenderer) {
  window.widgets?.dispose();
  window.renderer?.dispose();
  window.renderer?.forceContextLoss?.();
  const renderer = new Renderer({ preserveDrawingBuffer: true, ...parameters });
  await renderer.init?.();
  renderer.setSize(400, 300);
  renderer.setClearColor('#000', 1);
  const canvas = renderer.domElement;
  document.body.replaceChildren(canvas);
  const camera = new THREE.PerspectiveCamera(45, 4 / 3, 0.1, 1000).translateZ(10);
  Object.assign(window, { renderer, canvas, camera, scene: new THREE.Scene(), problems: [] });
}

const render = () => renderer.render(scene, camera);

/** Draws until every file is on the GPU and the picture is final. */
async function settle() {
  do {
    render();
    await new Promise((resolve) => setTimeout(resolve, 5));
  } while (!scene.getObjectByName('widgetry').isSettled);
  render();
}

async function start(contents, options = {}) {
  const json = { format: 'widgetry.scene', version: 1, ...contents };
  window.widgets = await mount(json, { scene, camera, canvas, ...options });
  widgets.stage.problem.connect((problem) => problems.push(problem.message));
  await widgets.ready;
  await settle();
}

/** The canvas as it was last drawn, as red, green, blue and alpha for each pixel. */
function pixels(source = canvas) {
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  context.drawImage(source, 0, 0);
  return context.getImageData(0, 0, canvas.width, canvas.height).data;
}

/** How many pixels of two pictures differ clearly. */
function differing(a, b = []) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    count += Number([0, 1, 2].some((part) => Math.abs(a[at + part] - (b[at + part] ?? 0)) > 40));
  return count;
}

/** An unlit rectangle that faces +Z. */
function wall(color, [x, y, z], width = 2, height = 2) {
  const mesh = new THREE.Mesh(new THREE.PlaneGeometry(width, height), new THREE.MeshBasicMaterial({ color }));
  mesh.position.set(x, y, z);
  return mesh;
}

const colorAt = (x, y) => [
  ...pixels()
    .subarray(4 * (y * canvas.width + x))
    .subarray(0, 3),
];

Object.assign(window, {
  THREE,
  mount,
  leakReport,
  setUp,
  start,
  render,
  settle,
  pixels,
  differing,
  colorAt,
  wall,
});
