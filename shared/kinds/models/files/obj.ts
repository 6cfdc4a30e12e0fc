import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import type { Gltf } from './gltf';
import { MaterialLibrary, statementsOf } from './mtl';
import { addNode, emptyGltf, linear, type PlainMesh } from './plain-mesh';
import { triangulate } from './triangulate';

/** The faces of one object that have one material. */
interface Faces {
  /** For each corner of each face: the numbers of its point, texture coordinate and normal, or −1. */
  readonly corners: number[];
  readonly cornerCounts: number[];
}

interface ObjFile {
  readonly v: number[];
  readonly vt: number[];
  readonly vn: number[];
  /** By the number of the point. */
  readonly colors: Map<number, number[]>;
  readonly libraries: string[];
  /** By the name of the object, and then of the material. */
  readonly objects: Map<string, Map<string, Faces>>;
}

const lists = [
  { keyword: 'v', size: 3 },
  { keyword: 'vt', size: 2 },
  { keyword: 'vn', size: 3 },
] as const;

/** Each object or group becomes a node. A material or texture that cannot be read is left out, with a warning. */
export async function readObj(text: string, folder: Folder, warn: (message: string) => void): Promise<Gltf> {
  const file = parseObj(text);
  const gltf = emptyGltf();
  const library = new MaterialLibrary(gltf, folder, warn);
  for (const names of new Set(file.libraries)) await library.read(names);
  for (const [name, byMaterial] of file.objects) {
    const meshes: PlainMesh[] = [];
    for (const [material, faces] of byMaterial) {
      const mesh = meshOf(file, faces);
      if (mesh.indices?.length) meshes.push({ ...mesh, material: await library.materialNamed(material) });
    }
    if (meshes.length > 0) addNode(gltf, name, meshes);
  }
  return gltf;
}

function parseObj(text: string): ObjFile {
  const file: ObjFile = { v: [], vt: [], vn: [], colors: new Map(), libraries: [], objects: new Map() };
  const names = { o: '', g: '', usemtl: '' };
  let faces: Faces | undefined;
  for (const { keyword, rest, line } of statementsOf(text)) {
    if (keyword === 'o' || keyword === 'g' || keyword === 'usemtl') {
      if (keyword === 'o') names.g = '';
      names[keyword] = rest;
      faces = undefined;
    } else if (keyword === 'mtllib') file.libraries.push(rest);
    else if (keyword === 'f') {
      faces ??= facesIn(file, names.o || names.g || 'Mesh', names.usemtl);
      addFace(file, faces, wordsOf(rest), line);
    } else if (keyword === 'v' || keyword === 'vt' || keyword === 'vn') {
      const numbers = wordsOf(rest).map(Number);
      // Exporters write "nan" for the normal of a face that has no area.
      if (keyword === 'v' && (numbers.length < 3 || !numbers.every(Number.isFinite)))
        throw new InputError(`Line ${line}: a point needs three numbers, not "${rest.slice(0, 60)}".`);
      if (keyword === 'v' && numbers.length >= 6) file.colors.set(file.v.length / 3, numbers.slice(3, 6));
      for (let at = 0; at < (keyword === 'vt' ? 2 : 3); at++) file[keyword].push(numbers[at] || 0);
    }
  }
  scaleColors(file.colors);
  return file;
}

const wordsOf = (rest: string): string[] => rest.replace(/\s*#.*/, '').split(/\s+/);

/** Most programs write colours from 0 to 1, and some up to 255. */
function scaleColors(colors: Map<number, number[]>): void {
  const brightest = [...colors.values()].some((color) => Math.max(...color) > 1.5) ? 255 : 1;
  for (const [point, color] of colors)
    colors.set(
      point,
      color.map((channel) => linear(channel / brightest)),
    );
}

function facesIn({ objects }: ObjFile, object: string, material: string): Faces {
  const byMaterial = objects.get(object) ?? new Map<string, Faces>();
  const faces = byMaterial.get(material) ?? { corners: [], cornerCounts: [] };
  objects.set(object, byMaterial.set(material, faces));
  return faces;
}

/** A corner is written `point/texture/normal`. Numbers count from 1, or backwards from the latest if negative. */
function addFace(file: ObjFile, faces: Faces, corners: readonly string[], line: number): void {
  for (const corner of corners) {
    const written = corner.split('/');
    lists.forEach(({ keyword, size }, at) => {
      const count = file[keyword].length / size;
      const number = Number(written[at] ?? 0);
      const index = number < 0 ? count + number : number - 1;
      const isKnown = Number.isInteger(index) && index >= 0 && index < count;
      if (!isKnown && keyword === 'v')
        throw new InputError(
          `Line ${line}: a face names the point "${corner.slice(0, 40)}", and there are ${count}.`,
        );
      faces.corners.push(isKnown ? index : -1);
    });
  }
  faces.cornerCounts.push(corners.length);
}

function meshOf(file: ObjFile, { corners, cornerCounts }: Faces): PlainMesh {
  const positions: number[] = [];
  const colors: number[] = [];
  const uvs = corners.some((index, at) => at % 3 === 1 && index >= 0) ? ([] as number[]) : undefined;
  const normals = corners.every((index, at) => at % 3 !== 2 || index >= 0) ? ([] as number[]) : undefined;
  const vertices = new Map<string | number, number>();
  const vertexOf = (corner: number): number => {
    const [point, uv, normal] = corners.slice(3 * corner, 3 * corner + 3);
    const key = (uvs ?? normals) ? `${point} ${uv} ${normal}` : point;
    const known = vertices.get(key);
    if (known !== undefined) return known;
    positions.push(...file.v.slice(3 * point, 3 * point + 3));
    normals?.push(...file.vn.slice(3 * normal, 3 * normal + 3));
    uvs?.push(uv < 0 ? 0 : file.vt[2 * uv], uv < 0 ? 0 : 1 - file.vt[2 * uv + 1]);
    if (file.colors.size > 0) colors.push(...(file.colors.get(point) ?? [1, 1, 1]));
    return vertices.set(key, vertices.size).size - 1;
  };

  const indices: number[] = [];
  let first = 0;
  for (const length of cornerCounts) {
    const face = Array.from({ length }, (_, corner) => vertexOf(first + corner));
    for (const corner of triangulate(face, positions)) indices.push(face[corner]);
    first += length;
  }
  return { positions, normals, uvs, indices, colors: colors.length > 0 ? colors : undefined };
}
