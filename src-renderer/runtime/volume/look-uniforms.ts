import { Matrix3, type Matrix4, Vector3 } from 'three';
import { type Look, MAX_CLIP_PLANES } from './look';
import type { Variant } from './screen-pass';
import type { Uniforms } from './view-uniforms';

/** The clip planes, and the six sides of a crop box. */
export const MAX_PLANES = MAX_CLIP_PLANES + 6;

/** Over the viewer's left shoulder, in view space. */
const CAMERA_LIGHT = new Vector3(-0.3, 0.4, 1);

/** The clip planes and the crop box in index space. */
export function planeUniforms({ clipPlanes, cropPlanes }: Look, indexToWorld: Matrix4): Uniforms {
  const worldToIndex = indexToWorld.clone().invert();
  const clips = clipPlanes.slice(0, MAX_CLIP_PLANES);
  const all = [...clips, ...cropPlanes].slice(0, MAX_PLANES);
  const planes = Array<number>(4 * MAX_PLANES).fill(0);
  all.forEach((plane, n) => {
    const { normal, constant } = plane.clone().applyMatrix4(worldToIndex);
    planes.splice(4 * n, 4, ...normal.toArray(), constant);
  });
  return { planes, planeCount: all.length, clipCount: clips.length };
}

/** Lighting is worked out in subject space, unless the volume is scaled unevenly and angles there are false. */
export function lightingOf(
  look: Look,
  subjectToView: Matrix4,
): { variant: Variant; uniforms: Uniforms; inSubject: Vector3 } {
  const { light, shading = { ambient: 1, diffuse: 0, specular: 0 } } = look;
  const worldToView = subjectToView.clone().multiply(look.subjectToWorld.clone().invert());
  const direction = light ? light.direction.clone().transformDirection(worldToView) : CAMERA_LIGHT.clone();
  const inSubject = direction.clone().transformDirection(subjectToView.clone().invert());
  const stretch = new Matrix3().setFromMatrix4(subjectToView);
  stretch.multiplyScalar(1 / Math.cbrt(Math.abs(stretch.determinant())));
  const stretchGradient = stretch.clone().invert().transpose();
  const stretched = stretch.elements.some((x, n) => Math.abs(x - stretchGradient.elements[n]) > 1e-3);
  if (!stretched) direction.applyMatrix3(stretch.clone().transpose());
  const intensity = light?.intensity ?? 1;
  return {
    inSubject,
    variant: { SHADED: look.shading !== undefined, STRETCHED: stretched },
    uniforms: {
      lightDirection: direction.normalize().toArray(),
      lightTerms: [shading.ambient, shading.diffuse * intensity, shading.specular * intensity],
      stretch: stretch.toArray(),
      stretchGradient: stretchGradient.toArray(),
    },
  };
}
