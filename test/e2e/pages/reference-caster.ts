import { Box3, Matrix3, Matrix4, Raycaster, Vector2, Vector3 } from 'three';
import { classify } from '../../../shared/transfer/classify';

// A plain ray caster in world space: fixed small steps, no tables, no skipping, no early end.

const step = 0.1;

/** For each voxel: value, gradient vector, its length, and the second derivative along it. */
function derivativesOf({ dims: [n], voxels, slope }, toIndex: Matrix3) {
  const value = (p: number[]) =>
    slope * voxels[p.map((x) => Math.min(n - 1, Math.max(0, x))).reduceRight((at, x) => at * n + x)];
  const shifted = (p: number[], ...moves: [number, number][]) =>
    value(p.map((x, axis) => moves.reduce((sum, [along, by]) => sum + (along === axis ? by : 0), x)));
  return Array.from(voxels, (_, at) => {
    const p = [at % n, Math.floor(at / n) % n, Math.floor(at / n / n)];
    const gradient = new Vector3(
      ...[0, 1, 2].map((a) => (shifted(p, [a, 1]) - shifted(p, [a, -1])) / 2),
    ).applyMatrix3(toIndex.clone().transpose());
    const way = gradient.clone().normalize().applyMatrix3(toIndex).toArray();
    const curve = (a: number, b: number) =>
      a === b
        ? shifted(p, [a, 1]) - 2 * value(p) + shifted(p, [a, -1])
        : (shifted(p, [a, 1], [b, 1]) -
            shifted(p, [a, 1], [b, -1]) -
            shifted(p, [a, -1], [b, 1]) +
            shifted(p, [a, -1], [b, -1])) /
          4;
    const second = [0, 1, 2]
      .flatMap((a) => [0, 1, 2].map((b) => way[a] * way[b] * curve(a, b)))
      .reduce((a, b) => a + b);
    return [value(p), ...gradient.toArray(), gradient.length(), second];
  });
}

function interpolate(field: number[][], n: number, point: Vector3) {
  const [x, y, z] = [point.x, point.y, point.z].map((part) => Math.min(n - 1.0001, Math.max(0, part)));
  const sum = [0, 0, 0, 0, 0, 0];
  for (let corner = 0; corner < 8; corner++) {
    const [i, j, k] = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const weight = (i ? x % 1 : 1 - (x % 1)) * (j ? y % 1 : 1 - (y % 1)) * (k ? z % 1 : 1 - (z % 1));
    const voxel = field[Math.floor(x) + i + n * (Math.floor(y) + j + n * (Math.floor(z) + k))];
    for (let part = 0; part < 6; part++) sum[part] += weight * voxel[part];
  }
  return sum;
}

/** Blinn-Phong on the side that faces the eye. With no gradient to speak of, the light is even. */
function lit(
  color: number[],
  gradient: Vector3,
  toEye: Vector3,
  { shading, light },
  [direct, open]: number[],
) {
  if (!shading) return color;
  const normal = gradient.clone().setLength(Math.sign(gradient.dot(toEye)));
  const isFlat = gradient.length() < 1;
  const diffuse = isFlat ? 0.75 : Math.max(0, normal.dot(light.direction));
  const gloss = isFlat ? 0 : Math.max(0, normal.dot(toEye.clone().add(light.direction).normalize())) ** 32;
  const intensity = light.intensity * direct;
  return color.map(
    (part) =>
      open *
      (part * (shading.ambient + intensity * shading.diffuse * diffuse) +
        intensity * shading.specular * gloss),
  );
}

const knownFields = new Map();

/** For a point of the world: each channel's colour, extinction, gradient and level. Nothing where it is cut away. */
function matterOf(volumes, look) {
  const planes = [...look.clipPlanes, ...look.cropPlanes];
  const channels = volumes.map((volume, c) => {
    const toIndex = volume.indexToWorld ? new Matrix4().set(...volume.indexToWorld).invert() : new Matrix4();
    const field =
      knownFields.get(volume.name) ?? derivativesOf(volume, new Matrix3().setFromMatrix4(toIndex));
    knownFields.set(volume.name, field);
    const [least, most] = [Math.min, Math.max].map((extreme) =>
      field.reduce((best, [value]) => extreme(best, value), field[0][0]),
    );
    return { ...(c === 0 ? look : look.others[c - 1]), n: volume.dims[0], toIndex, field, least, most };
  });
  const index = new Vector3();
  const sampleOf = ({ n, toIndex, field, isNearest }, point: Vector3) => {
    const { x, y, z } = index.copy(point).applyMatrix4(toIndex);
    if (Math.min(x, y, z) < -0.5 || Math.max(x, y, z) > n - 0.5) return undefined;
    const sample = interpolate(field, n, index);
    return isNearest ? sample.with(0, Math.round(interpolate(field, n, index.round())[0])) : sample;
  };
  return (point: Vector3) => {
    if (planes.some((plane) => plane.distanceToPoint(point) < 0)) return [];
    const samples = channels.map((channel) => sampleOf(channel, point));
    if (!samples.some(Boolean)) return [];
    return channels.flatMap((own, c) => {
      const { transferFunction: fn, secondAxis, isHidden, least, most } = own;
      const upright = secondAxis === undefined ? samples[c]?.[4] : samples[secondAxis]?.[0];
      if (!samples[c] || upright === undefined || isHidden) return [];
      const [value, gx, gy, gz, , second] = samples[c];
      const [r, g, b, opacity] =
        look.mode === 'isosurface'
          ? [...own.color, Number(value >= own.isoValue)]
          : classify(fn, value, upright, secondAxis === undefined ? second : 0);
      const extinction = Math.min(-Math.log(1 - opacity) / (fn?.unitDistance ?? 1), 1e3);
      const level = (value - least) / (most - least);
      return opacity > 0
        ? [{ c, color: [r, g, b], extinction, gradient: new Vector3(gx, gy, gz), level }]
        : [];
    });
  };
}

/** The light that reaches a point, by a hard shadow ray; and how open it lies, by 60 short ones. For 32³ voxels of size 1. */
function exposureOf(matterAt, { shadows, ambientOcclusion, light }) {
  if (!shadows && !ambientOcclusion) return () => [1, 1];
  const cellOf = ({ x, y, z }: Vector3) =>
    [x, y, z].reduce((at, part) => at * 200 + Math.round(2 * part + 20), 0);
  const remembered = (compute) => {
    const known = new Map();
    return (point: Vector3) => {
      const cell = cellOf(point);
      if (!known.has(cell)) known.set(cell, compute(point.clone().multiplyScalar(2).round().divideScalar(2)));
      return known.get(cell);
    };
  };
  const extinctionAt = remembered((point) =>
    matterAt(point).reduce((sum, { extinction }) => sum + extinction, 0),
  );
  const probe = new Vector3();
  const clearAlong = (from: Vector3, direction: Vector3, length: number) => {
    let depth = 0;
    for (let t = 0.5; t < length && depth < 6; t += 0.5)
      depth += 0.5 * extinctionAt(probe.copy(from).addScaledVector(direction, t));
    return Math.exp(-depth);
  };
  const directions = Array.from({ length: 60 }, (_, n) =>
    new Vector3().setFromSphericalCoords(1, Math.acos(1 - (n + 0.5) / 30), 2.39996 * n),
  );
  return remembered((point) => {
    const open = ambientOcclusion
      ? directions.reduce((sum, way) => sum + clearAlong(point, way, 3.5), 0) / 60
      : 1;
    return [shadows ? clearAlong(point, light.direction, 40) : 1, 0.22 + 0.78 * Math.min(1, open / 0.56)];
  });
}

/** Red, green and blue over black for some pixels, counted from the bottom row up. `wall` is the Z of an opaque plane. */
export function referencePicture(volumes, look, camera, side: number, wanted: number[], wall = -Infinity) {
  const matterAt = matterOf(volumes, look);
  const exposureAt = exposureOf(matterAt, look);
  const bounds = new Box3();
  for (const { dims, indexToWorld } of volumes) {
    const box = new Box3(new Vector3().setScalar(-0.5), new Vector3(...dims).subScalar(0.5));
    bounds.union(indexToWorld ? box.applyMatrix4(new Matrix4().set(...indexToWorld)) : box);
  }
  const caster = new Raycaster();
  const point = new Vector3();
  const pixels = [];

  for (const at of wanted) {
    caster.setFromCamera(
      new Vector2((at % side) + 0.5, Math.floor(at / side) + 0.5).multiplyScalar(2 / side).subScalar(1),
      camera,
    );
    const toEye = caster.ray.direction.clone().negate();
    const color = [0, 0, 0];
    const maxima = volumes.map(() => ({ level: 0, color }));
    let clear = 1;
    for (let t = 0.5; t < 130 && clear > 1e-4; t += step) {
      if (caster.ray.at(t, point).z < wall || !bounds.containsPoint(point)) continue;
      const matter = matterAt(point);
      if (matter.length === 0) continue;
      if (look.mode === 'maximum') {
        for (const each of matter) if (each.level > maxima[each.c].level) maxima[each.c] = each;
        continue;
      }
      const total = matter.reduce((sum, { extinction }) => sum + extinction, 0);
      const densest = matter.reduce((best, each) => (each.extinction > best.extinction ? each : best));
      // A surface has its light looked up a little way outside it.
      const outwards = densest.gradient
        .clone()
        .setLength(Math.sign(densest.gradient.dot(toEye)))
        .addScaledVector(toEye, 0.3);
      const exposure = exposureAt(outwards.multiplyScalar(1.1).add(point));
      const share = 1 - Math.exp(-total * step);
      for (const each of matter) {
        const weight = each.extinction / (look.isAdditive ? densest.extinction : total);
        lit(each.color, each.gradient, toEye, look, exposure).forEach(
          (part, i) => (color[i] += clear * share * weight * part),
        );
      }
      clear *= 1 - share;
    }
    const brightest = [0, 1, 2].map((i) => maxima.reduce((sum, each) => sum + each.level * each.color[i], 0));
    pixels.push(...(look.mode === 'maximum' ? brightest : color).map((part) => 255 * Math.min(part, 1)));
  }
  return pixels;
}
