import * as THREE from 'three';
import { newCanvas } from './setting';

export const RADIUS = 0.04;
export const FOV = 45;

/** The same seeded points in a cube for every library. */
export function scattered(count: number, seed = 1) {
  THREE.MathUtils.seededRandom(seed);
  return Array.from({ length: count }, () => [0, 1, 2].map(() => 6 * THREE.MathUtils.seededRandom() - 3));
}

export const eyeAt = (frame: number) => [10 * Math.sin(frame / 20), 0, 10 * Math.cos(frame / 20)];
export const sceneOf = (widgets: object[], more = {}) => ({
  format: 'widgetry.scene',
  version: 1,
  widgets,
  ...more,
});
export const nodesAt = (points: number[][]) =>
  points.map((position, i) => ({ id: `n${i}`, type: 'node', position, radius: RADIUS }));

/** Antialiased, as the editor is. */
export function threeApp() {
  const canvas = newCanvas();
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
  const scene = new THREE.Scene();
  const camera = new THREE.PerspectiveCamera(FOV);
  const draw = (frame: number, shown = scene) => {
    camera.position.set(...eyeAt(frame));
    camera.lookAt(0, 0, 0);
    renderer.render(shown, camera);
  };
  return { canvas, scene, camera, draw };
}

/** What one would write by hand for many handles: a lit scene with one InstancedMesh of 20-triangle balls. */
export function instancedBalls(points: number[][]) {
  const material = new THREE.MeshLambertMaterial({ color: '#ffb454' });
  const mesh = new THREE.InstancedMesh(new THREE.IcosahedronGeometry(RADIUS), material, points.length);
  points.forEach((point, i) => mesh.setMatrixAt(i, new THREE.Matrix4().setPosition(...point)));
  mesh.frustumCulled = false;
  return { mesh, scene: new THREE.Scene().add(new THREE.HemisphereLight('#fff', '#333', 3), mesh) };
}

/** Throws unless two pictures of the same balls cover nearly the same pixels. The first may be a little fuller. */
export function requireSameCover(...sides: { canvas: HTMLCanvasElement; draw(): void }[]) {
  const [ours, theirs] = sides.map(({ canvas, draw }) => {
    draw();
    const gl = canvas.getContext('webgl2');
    const pixels = new Uint8Array(4 * canvas.width * canvas.height);
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels.filter((_, i) => i % 4 === 0);
  });
  const missed = theirs.filter((red, i) => red > 100 && ours[i] === 0).length;
  const [ourCover, theirCover] = [ours, theirs].map((reds) => reds.filter((red) => red > 0).length);
  if (theirCover < 2000 || missed > 0.005 * theirCover || ourCover > 1.3 * theirCover)
    throw new Error(`We cover ${ourCover} pixels and the peer ${theirCover}, of which we miss ${missed}.`);
}
