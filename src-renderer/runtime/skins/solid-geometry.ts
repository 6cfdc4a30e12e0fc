import { BufferGeometry, Float32BufferAttribute } from 'three';
import type { SolidForm } from '../../../shared/stage/solid-part';

export function geometryOfSolid({ positions, normals, faces }: SolidForm): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions.flat(), 3))
    .setAttribute('normal', new Float32BufferAttribute(normals.flat(), 3))
    .setIndex(faces.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner])));
}
