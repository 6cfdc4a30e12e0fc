import { DoubleSide, LoadingManager, Mesh, MeshStandardMaterial, type Object3D } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { type ModelFile, readModelFile } from '../../../shared/exports/model-file';
import { InputError } from '../../../shared/base/input-error';
import type { Locate } from '../../../shared/base/sources';

export interface Model {
  readonly object: Object3D;
  /** For a format without materials of its own: the one that takes the widget's colour. */
  readonly material?: MeshStandardMaterial;
}

export async function readModel(source: string, locate: Locate): Promise<Model> {
  const model = await parsed(await readModelFile(source, locate));
  const hasPoints = meshesIn(model.object).some(
    ({ geometry }) => geometry.hasAttribute('position') && geometry.getAttribute('position').count > 0,
  );
  if (!hasPoints) throw new InputError('The model holds no surfaces.');
  return model;
}

export function meshesIn(object: Object3D): Mesh[] {
  return object.getObjectsByProperty('isMesh', true).filter((each): each is Mesh => each instanceof Mesh);
}

/** One loose edge or point makes three's loader take a whole object for lines. */
const withoutLines = (obj: string): string => obj.replace(/^[ \t]*[lp][ \t].*/gm, '');

async function parsed({ format, bytes }: ModelFile): Promise<Model> {
  const { buffer } = bytes.slice();
  if (format === 'glb' || format === 'gltf') {
    const offline = new LoadingManager().setURLModifier((url) =>
      /^(data|blob):/i.test(url) ? url : 'data:,',
    );
    const { scene } = await new GLTFLoader(offline).parseAsync(buffer, '');
    // A model's lamps would shine on everything else too, and are made for its own size.
    for (const lamp of scene.getObjectsByProperty('isLight', true)) lamp.removeFromParent();
    return { object: scene };
  }
  const object =
    format === 'obj'
      ? new OBJLoader().parse(withoutLines(new TextDecoder().decode(bytes)))
      : new Mesh(new STLLoader().parse(buffer));
  const material = new MeshStandardMaterial({ roughness: 0.55, side: DoubleSide });
  for (const mesh of meshesIn(object)) {
    mesh.material = material;
    // Many programs write no normals into an STL, or zeros.
    if (format === 'stl') mesh.geometry.computeVertexNormals();
  }
  return { object, material };
}
