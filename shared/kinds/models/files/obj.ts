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

/** Keeps the search among the vertices of one point short. */
const mostSharedVertices = 16;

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

const wordsOf = (rest: string): string[] =>
  (rest.includes('#') ? rest.slice(0, rest.indexOf('#')).trim() : rest).split(/\s+/);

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

/** An OBJ file counts from 1, or backwards from the latest entry if negative. Gives −1 for what is not there. */
function indexFor(written: string | undefined, count: number): number {
  const number = Number(written);
  const index = number < 0 ? count + number : number - 1;
  return Number.isInteger(index) && index >= 0 && index < count ? index : -1;
}

/** A corner is written `point/texture/normal`. */
function addFace({ v, vt, vn }: ObjFile, faces: Faces, corners: readonly string[], line: number): void {
  for (const corner of corners) {
    const written = corner.split('/');
    const point = indexFor(written[0], v.length / 3);
    if (point < 0)
      throw new InputError(
        `Line ${line}: a face names the point "${corner.slice(0, 40)}", and there are ${v.length / 3}.`,
      );
    faces.corners.push(point, indexFor(written[1], vt.length / 2), indexFor(written[2], vn.length / 3));
  }
  faces.cornerCounts.push(corners.length);
}

function meshOf({ v, vt, vn, colors: pointColors }: ObjFile, { corners, cornerCounts }: Faces): PlainMesh {
  const positions: number[] = [];
  const colors: number[] = [];
  const uvs = corners.some((index, at) => at % 3 === 1 && index >= 0) ? ([] as number[]) : undefined;
  const normals = corners.every((index, at) => at % 3 !== 2 || index >= 0) ? ([] as number[]) : undefined;
  // Corners that agree in everything share a vertex. Each point remembers the few vertices that it has so far.
  const verticesOfPoints = new Map<number, { uv: number; normal: number; vertex: number }[]>();
  const vertexOf = (corner: number): number => {
    const point = corners[3 * corner];
    const uv = corners[3 * corner + 1];
    const normal = corners[3 * corner + 2];
    const vertices = verticesOfPoints.get(point) ?? [];
    const known = vertices.find((other) => other.uv === uv && other.normal === normal);
    if (known) return known.vertex;
    const vertex = positions.length / 3;
    if (vertices.length === 0) verticesOfPoints.set(point, vertices);
    if (vertices.length < mostSharedVertices) vertices.push({ uv, normal, vertex });
    positions.push(v[3 * point], v[3 * point + 1], v[3 * point + 2]);
    normals?.push(vn[3 * normal], vn[3 * normal + 1], vn[3 * normal + 2]);
    uvs?.push(uv < 0 ? 0 : vt[2 * uv], uv < 0 ? 0 : 1 - vt[2 * uv + 1]);
    if (pointColors.size > 0) colors.push(...(pointColors.get(point) ?? [1, 1, 1]));
    return vertex;
  };

  const indices: number[] = [];
  let corner = 0;
  for (const count of cornerCounts) {
    const face: number[] = [];
    while (face.length < count) face.push(vertexOf(corner++));
    for (const at of triangulate(face, positions)) indices.push(face[at]);
  }
  return { positions, normals, uvs, indices, colors: colors.length > 0 ? colors : undefined };
}
