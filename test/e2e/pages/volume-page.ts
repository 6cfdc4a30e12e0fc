import {
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  PerspectiveCamera,
  Plane,
  PlaneGeometry,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import { Matrix4 } from 'three';
import { VolumeDisplay } from '../../../src-renderer/runtime/volume/volume-display';
import { uploadVolume } from '../../../src-renderer/runtime/volume/volume-textures';
import { referencePicture } from './reference-caster';

const side = 96;
const renderer = new WebGLRenderer({ alpha: true });
renderer.setSize(side, side);

const edge = (distance: number) => 1 / (1 + Math.exp(distance / 1.1));

const fields = {
  /** A ball of 1000 with a smaller one of 3000 off its centre, with soft edges. */
  balls: (x, y, z) =>
    1000 * edge(Math.hypot(x - 16, y - 16, z - 16) - 11) +
    2000 * edge(Math.hypot(x - 19, y - 17, z - 15) - 5),
  /** Rises gently from 1000 to 1080 across, in a scan whose values run from 0 to 4000. */
  softTissue: (x, _y, z) => (z > 30 ? 4000 : z < 1 ? 0 : 1000 + (80 * x) / 31),
  /** A ball of 2000 that hovers over a floor with a low wall on it. */
  ballOverFloor: (x, y, z) =>
    2000 *
    Math.max(
      edge(2 * (Math.hypot(x - 16, y - 21, z - 16) - 6)),
      edge(2 * Math.max(Math.abs(y - 4) - 2, Math.abs(x - 16) - 13, Math.abs(z - 16) - 13)),
      edge(2 * Math.max(Math.abs(y - 8) - 5, Math.abs(x - 16) - 13, Math.abs(z - 5) - 2)),
    ),
  /** A rod along X through the middle of the balls. */
  rod: (_x, y, z) => 1000 * edge(Math.hypot(y - 16, z - 16) - 6) - 400,
  labels: (x, y, z) => (Math.hypot(x - 16, y - 16, z - 16) > 11 ? 0 : x < 16 ? 1 : 5),
  specks: (x, y, z) =>
    ((x * 7 + y * 13 + z * 29) % 211 === 0 ? 3000 : 0) + fields.balls(2 * x - 20, 2 * y, 2 * z - 25),
};

function volumeOf({ field = 'balls', type = 'uint16', indexToWorld = null }) {
  const Voxels = { uint8: Uint8Array, int16: Int16Array, uint16: Uint16Array, float32: Float32Array }[type];
  const slope = type === 'uint8' ? 12 : 1;
  const voxels = Voxels.from(
    { length: 32 ** 3 },
    (_, at) => fields[field](at % 32, (at >> 5) % 32, at >> 10) / slope + (type === 'float32' ? 0 : 0.5),
  );
  const name = JSON.stringify([field, type, indexToWorld]);
  return {
    name,
    dims: [32, 32, 32],
    type,
    voxels,
    slope,
    intercept: 0,
    spacing: null,
    indexToWorld,
    space: null,
  };
}

const planesOf = (list = []) =>
  list.map(([x, y, z, constant]) => new Plane(new Vector3(x, y, z), constant).normalize());

async function open(given, budget?: number) {
  const volume = volumeOf(given);
  const settings = { adaptive: false, skipping: true };
  const display = new VolumeDisplay(
    settings,
    () => {},
    () => {},
  );
  const textures = await uploadVolume(renderer, volume, new AbortController().signal, budget);
  const others = (given.others ?? []).map(volumeOf);
  display.show(
    textures,
    ...(await Promise.all(
      others.map((other) => uploadVolume(renderer, other, new AbortController().signal)),
    )),
  );
  const draw = ({
    eye = [50, 40, 60],
    target = [16, 16, 16],
    flat = 0,
    wall,
    clip,
    crop,
    towardsLight = [0.2, 0.9, 0.4],
    ...more
  }) => {
    const camera = flat
      ? new OrthographicCamera(-flat / 2, flat / 2, flat / 2, -flat / 2, 0, 400)
      : new PerspectiveCamera(35, 1, 0.5, 400);
    camera.position.set(...eye);
    camera.lookAt(...target);
    camera.updateMatrixWorld();
    display.look = {
      ...{
        subjectToWorld: new Matrix4(),
        mode: 'composite',
        color: [1, 0.8, 0.6],
        samplesPerVoxel: 4,
        sliceOpacity: 0,
      },
      ...{
        shading: { ambient: 0.3, diffuse: 0.6, specular: 0.2 },
        light: { direction: new Vector3(...towardsLight).normalize(), intensity: 1.1 },
      },
      ...{ clipPlanes: planesOf(clip), cropPlanes: planesOf(crop), ...more },
    };
    const scene = new Scene().add(display.object);
    if (wall !== undefined)
      scene.add(new Mesh(new PlaneGeometry(999, 999), new MeshBasicMaterial({ color: 0 })).translateZ(wall));
    renderer.render(scene, camera);
    const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * side * side)];
    gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return { pixels, camera };
  };
  return { volume, others, display, settings, textures, draw };
}

Object.assign(window, {
  /** Errors against the CPU's picture, of 255. */
  async compare(given) {
    const { volume, others, display, draw } = await open(given);
    for (const earlier of given.earlier ?? []) draw({ ...given, ...earlier });
    const { pixels, camera } = draw(given);
    const compared = [...Array(side * side).keys()].filter((at) => at % (given.everyNth ?? 1) === 0);
    const look = { ...display.look, ...given.forReference };
    const wanted = referencePicture([volume, ...others], look, camera, side, compared, given.wall);
    const errors = compared
      .map((at, n) =>
        Math.max(...[0, 1, 2].map((part) => Math.abs(pixels[4 * at + part] - wanted[3 * n + part]))),
      )
      .sort((a, b) => a - b);
    return {
      mean: errors.reduce((a, b) => a + b) / errors.length,
      most: errors[Math.floor(0.98 * errors.length)],
      brightness: wanted.reduce((a, b) => a + b) / wanted.length,
    };
  },

  /** For each case, how far the picture with skipping is from the one without, and how much there was to see. */
  async skip(cases) {
    const { settings, draw } = await open({ field: 'specks', others: cases[0].others });
    return cases.map((given) => {
      const [skipped, whole] = [true, false].map(
        (skipping) => Object.assign(settings, { skipping }) && draw(given).pixels,
      );
      return {
        difference: whole.reduce((most, part, at) => Math.max(most, Math.abs(part - skipped[at])), 0),
        isEmpty: whole.every((part) => part === 0),
      };
    });
  },

  /** The red of a row. */
  async row(given, y = side / 2) {
    const { pixels } = (await open(given)).draw(given);
    return Array.from({ length: side }, (_, x) => pixels[4 * (side * y + x)]);
  },

  async shrunk(given, budget: number) {
    const [small, whole] = [await open(given, budget), await open(given)];
    const [a, b] = [small, whole].map(({ draw }) => draw(given).pixels);
    return {
      dims: small.textures.grid.dims,
      error: a.reduce((sum, part, at) => sum + Math.abs(part - b[at]), 0) / a.length,
    };
  },
});
