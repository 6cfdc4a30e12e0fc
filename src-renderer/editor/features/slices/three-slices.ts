import { Box3, Matrix4, Vector3 } from 'three';
import { tidy } from '../../../../shared/base/json';
import type { Contents, ItemData, Triple } from '../../../../shared/document/scene';
import { channelsOf } from '../../../../shared/kinds/volumes/channels';
import { subjectToWorld } from '../../../../shared/kinds/volumes/scan';
import { orientationOf, rotationOf, tripleOf, vectorOf } from '../../../../shared/stage/pose';
import type { Widget } from '../../../../shared/stage/widget';
import { indexToSubject } from '../../../../shared/volume/placement';
import type { Scan } from '../../../../shared/volume/scan';
import { firstWindow } from '../../../../shared/volume/windows';

interface Orientation {
  readonly id: string;
  readonly color: string;
  /** The directions of subject space that are to the right and up in the picture. */
  readonly right: Triple;
  readonly up: Triple;
}

const red = '#f0564a';
const green = '#6cc79a';
const yellow = '#f5d95b';

/** As radiologists look at them: from the feet, from the front and from the subject's left. */
const anatomical: readonly Orientation[] = [
  { id: 'axial', color: red, right: [1, 0, 0], up: [0, 0, 1] },
  { id: 'coronal', color: green, right: [1, 0, 0], up: [0, 1, 0] },
  { id: 'sagittal', color: yellow, right: [0, 0, -1], up: [0, 1, 0] },
];

const plain: readonly Orientation[] = [
  { id: 'sliceXY', color: red, right: [1, 0, 0], up: [0, 1, 0] },
  { id: 'sliceXZ', color: green, right: [1, 0, 0], up: [0, 0, 1] },
  { id: 'sliceYZ', color: yellow, right: [0, 1, 0], up: [0, 0, 1] },
];

/** Three slices through the middle of a scan, which share a crosshair, a window and a level. */
export function threeSlices(volume: Widget, scan: Scan, name: (wanted: string) => string): Partial<Contents> {
  const widgets = (scan.volume.space ? anatomical : plain).map((orientation): ItemData => ({
    id: name(orientation.id),
    type: 'slice',
    volume: volume.id,
    color: orientation.color,
    crosshair: true,
    ...(channelsOf(volume).length > 1 && { tinted: true }),
    ...firstWindow(scan),
    ...rectangleAcross(scan, subjectToWorld(volume, scan), orientation),
  }));
  return { widgets };
}

/** The pose and size of a rectangle that spans the scan, in the plane of its middle voxel. */
function rectangleAcross({ bounds, volume }: Scan, toWorld: Matrix4, { right, up }: Orientation): object {
  const normal = vectorOf(right).cross(vectorOf(up));
  const basis = new Matrix4().makeBasis(vectorOf(right), vectorOf(up), normal);
  const size = new Box3().copy(bounds).applyMatrix4(basis.clone().transpose()).getSize(new Vector3());
  const middleVoxel = new Vector3(...volume.dims)
    .divideScalar(2)
    .floor()
    .applyMatrix4(indexToSubject(volume));
  const center = bounds.getCenter(new Vector3());
  center.addScaledVector(normal, middleVoxel.sub(center).dot(normal));
  const matrix = basis.setPosition(center).premultiply(toWorld);
  const scale = new Vector3().setFromMatrixScale(matrix);
  const width = tidy(size.x * scale.x);
  const height = tidy(size.y * scale.y);
  // In a mirrored volume, the picture keeps its right and its up, and the normal turns round.
  if (matrix.determinant() < 0) matrix.scale(new Vector3(1, 1, -1));
  return {
    position: tripleOf(new Vector3().setFromMatrixPosition(matrix)),
    rotation: rotationOf(orientationOf(matrix)),
    width,
    height,
    radius: Number((0.002 * bounds.getSize(new Vector3()).length() * scale.x).toPrecision(2)),
  };
}
