import { Matrix3, Matrix4, Raycaster, Vector2, Vector3 } from 'three';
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
function lit(color: number[], gradient: Vector3, toEye: Vector3, { shading, light }) {
  if (!shading) return color;
  const normal = gradient.clone().setLength(Math.sign(gradient.dot(toEye)));
  const isFlat = gradient.length() < 1;
  const diffuse = isFlat ? 0.75 : Math.max(0, normal.dot(light.direction));
  const gloss = isFlat ? 0 : Math.max(0, normal.dot(toEye.clone().add(light.direction).normalize())) ** 16;
  return color.map(
    (part) =>
      part * (shading.ambient + light.intensity * shading.diffuse * diffuse) +
      light.intensity * shading.specular * gloss,
  );
}

/** Red, green and blue over black, from the bottom row up. `wall` is the Z of an opaque plane. */
export function referencePicture(volume, look, camera, side: number, wall = -Infinity) {
  const [n] = volume.dims;
  const toIndex = volume.indexToWorld ? new Matrix4().set(...volume.indexToWorld).invert() : new Matrix4();
  const field = derivativesOf(volume, new Matrix3().setFromMatrix4(toIndex));
  const [least, most] = [Math.min, Math.max].map((extreme) =>
    field.reduce((best, [value]) => extreme(best, value), field[0][0]),
  );
  const [planes, fn] = [[...look.clipPlanes, ...look.cropPlanes], look.transferFunction];
  const [caster, point, index, pixels] = [new Raycaster(), new Vector3(), new Vector3(), []];

  for (let at = 0; at < side * side; at++) {
    caster.setFromCamera(
      new Vector2((at % side) + 0.5, Math.floor(at / side) + 0.5).multiplyScalar(2 / side).subScalar(1),
      camera,
    );
    const toEye = caster.ray.direction.clone().negate();
    let [color, clear, peak] = [[0, 0, 0], 1, 0];
    for (let t = 0.5; t < 130 && clear > 0; t += step) {
      const { x, y, z } = index.copy(caster.ray.at(t, point)).applyMatrix4(toIndex);
      if (
        Math.min(x, y, z) < -0.5 ||
        Math.max(x, y, z) > n - 0.5 ||
        point.z < wall ||
        planes.some((plane) => plane.distanceToPoint(point) < 0)
      )
        continue;
      const [value, gx, gy, gz, magnitude, second] = interpolate(field, n, index);
      const [r, g, b, opacity] =
        look.mode === 'isosurface'
          ? [...look.color, Number(value >= look.isoValue)]
          : classify(fn, value, magnitude, second);
      const level = (value - least) / (most - least);
      if (opacity === 0) continue;
      if (look.mode === 'maximum') {
        if (level > peak) [peak, color] = [level, [r, g, b].map((part) => part * level)];
        continue;
      }
      const share = 1 - (1 - opacity) ** (step / (fn?.unitDistance ?? 1));
      color = lit([r, g, b], new Vector3(gx, gy, gz), toEye, look).map(
        (part, i) => color[i] + clear * share * part,
      );
      clear *= 1 - share;
    }
    pixels.push(...color.map((part) => 255 * Math.min(part, 1)));
  }
  return pixels;
}
