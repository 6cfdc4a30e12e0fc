import {
  DataTexture,
  DataUtils,
  EquirectangularReflectionMapping,
  HalfFloatType,
  LinearFilter,
  MathUtils,
  RGBAFormat,
  Vector3,
} from 'three';

const width = 256;
const height = width / 2;

/** A rectangular lamp, seen from the model. Angles are in degrees, with 0 in front and 90 at the right. */
interface Softbox {
  readonly azimuth: number;
  readonly elevation: number;
  /** Half of its width and of its height, at a distance of 1. */
  readonly size: readonly [number, number];
  readonly radiance: number;
}

const softboxes: readonly Softbox[] = [
  { azimuth: -35, elevation: 35, size: [0.4, 0.3], radiance: 6.5 },
  { azimuth: 65, elevation: 12, size: [0.16, 0.5], radiance: 3 },
  { azimuth: 160, elevation: 25, size: [0.45, 0.25], radiance: 4 },
  { azimuth: -115, elevation: 10, size: [0.12, 0.5], radiance: 2.5 },
  { azimuth: 0, elevation: 85, size: [0.45, 0.45], radiance: 1.2 },
];

/**
 * A grey room with a few large lamps, as a panorama with Y up. It is worked out here, with no renderer, so that
 * every renderer can use it. A matt surface that faces the front comes out close to its own colour.
 */
export function studioEnvironment(): DataTexture {
  const lamps = softboxes.map(lampOf);
  const data = new Uint16Array(4 * width * height).fill(DataUtils.toHalfFloat(1));
  const direction = new Vector3();
  for (let texel = 0; texel < width * height; texel++) {
    const longitude = (((texel % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const latitude = ((Math.floor(texel / width) + 0.5) / height - 0.5) * Math.PI;
    direction.set(
      Math.cos(longitude) * Math.cos(latitude),
      Math.sin(latitude),
      Math.sin(longitude) * Math.cos(latitude),
    );
    const radiance = lamps.reduce((sum, lamp) => sum + lamp(direction), roomAt(direction.y));
    data.fill(DataUtils.toHalfFloat(radiance), 4 * texel, 4 * texel + 3);
  }
  const texture = new DataTexture(
    data,
    width,
    height,
    RGBAFormat,
    HalfFloatType,
    EquirectangularReflectionMapping,
  );
  return Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
}

/** The floor is darkest at the horizon, which gives metal an edge to reflect. */
function roomAt(rise: number): number {
  const floor = 0.18 - 0.25 * rise;
  return MathUtils.lerp(floor, 0.5 - 0.15 * rise, MathUtils.smoothstep(rise, -0.2, 0.05));
}

function lampOf({ azimuth, elevation, size, radiance }: Softbox): (direction: Vector3) => number {
  const towards = new Vector3().setFromSphericalCoords(
    1,
    MathUtils.degToRad(90 - elevation),
    MathUtils.degToRad(azimuth),
  );
  const across = new Vector3(0, 1, 0).cross(towards).normalize();
  const up = towards.clone().cross(across);
  const within = (offset: number, half: number): number =>
    1 - MathUtils.smoothstep(Math.abs(offset), half - 0.06, half + 0.06);
  return (direction) => {
    const depth = direction.dot(towards);
    if (depth <= 0) return 0;
    return (
      radiance * within(direction.dot(across) / depth, size[0]) * within(direction.dot(up) / depth, size[1])
    );
  };
}
