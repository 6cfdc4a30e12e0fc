/** Every shape of part, some on top, some through a wall that stands at z = 0 over the right half. */
export const widgets = [
  { id: 'sunk', type: 'node', position: [1, 2.5, -0.3], radius: 0.6, color: '#f00' },
  { id: 'behind', type: 'node', position: [3, 2.5, -2], radius: 0.5, color: '#f00' },
  { id: 'ruler', type: 'ruler', position: [-3, 2.5, 0.5] },
  { id: 'pane', type: 'frame', position: [0, -2.7, 0], rotation: [0, 0.3, 0, 1], width: 5, height: 1 },
  {
    id: 'arrows',
    type: 'gizmo',
    position: [2.5, 0, -3],
    rotation: [0.2, 0.3, 0, 1],
    onTop: true,
    scale: [2, 2, 2],
  },
  {
    id: 'rings',
    type: 'gizmo',
    mode: 'turn',
    position: [-2.5, 0, 0],
    rotation: [0.2, 0.3, 0, 1],
    scale: [2, 2, 2],
  },
];

/** Runs in the page. `arrange` may move the group that holds the camera, the wall and the widgets. */
export async function drawWidgets(widgets, { parameters, Renderer, shift = [0, 0, 0], arrange } = {}) {
  await setUp(parameters, Renderer);
  const group = new THREE.Group();
  const world = new THREE.Group().add(camera, wall('#004', [3, 0, 0], 6, 9));
  world.position.set(...shift);
  scene.add(group.add(world));
  arrange?.(group);
  const shifted = widgets.map((each) => ({ ...each, position: each.position.map((x, i) => x + shift[i]) }));
  await start({ widgets: shifted }, { scene: group });
  return pixels();
}

/** A model's file. */
export const square = `data:model/obj,${encodeURIComponent('v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3\nf 1 3 4\n')}`;
