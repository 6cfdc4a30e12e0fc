import { Mesh, MeshNormalMaterial, PerspectiveCamera, Scene, TorusKnotGeometry, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { mount } from 'widgetry/three';
import json from '../knot.widgets.json';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
renderer.setSize(800, 600);
const camera = new PerspectiveCamera(45, 800 / 600);
camera.position.z = 10;
const controls = new OrbitControls(camera, canvas);
const knot = new Mesh(new TorusKnotGeometry(0.6, 0.2), new MeshNormalMaterial());
const scene = new Scene().add(knot);

const { stage } = await mount(json, { scene, camera, canvas, controls });
stage.on('size.valueChanged', (size) => knot.scale.setScalar(Number(size)));
stage.output.connect((name, value) =>
  document.querySelector('output')?.append(`${JSON.stringify([name, value])}\n`),
);

renderer.setAnimationLoop(() => renderer.render(scene, camera));
