import { MathUtils } from 'three';
import { decodeText } from '../../../base/decode-text';
import type { Folder } from '../../../base/folder';
import { InputError, messageOf } from '../../../base/input-error';
import { nameOfSource } from '../../../base/sources';
import { addView, type Gltf } from './gltf';
import { readNeighbour } from './neighbours';
import { describePicture } from './pictures';
import { linear, type PlainMesh } from './plain-mesh';

/** The lines of an OBJ or MTL file. A line that ends in a backslash goes on in the next. */
export function* statementsOf(text: string): Generator<{ keyword: string; rest: string; line: number }> {
  let begun = '';
  for (const [at, written] of text.split(/\r\n?|\n/).entries()) {
    const statement = (begun + written).trim();
    const goesOn = statement.endsWith('\\') && /^(f|v[tn]?)\s/.test(statement);
    begun = goesOn ? `${statement.slice(0, -1)} ` : '';
    if (goesOn) continue;
    const end = statement.search(/\s|$/);
    yield { keyword: statement.slice(0, end).toLowerCase(), rest: statement.slice(end).trim(), line: at + 1 };
  }
}

/** What a material's statements say, by their keywords, and the folder of its library. */
interface Described {
  readonly statements: Map<string, string>;
  readonly folder: string;
}

/** An option before a texture's name, such as `-s 2 2 1` or `-clamp on`. */
const textureOption = /^-(\w+)((?:\s+(?:[-+]?[\d.]+|on|off|[rgbmlz])(?=\s))*)\s+/;

/** The materials of an OBJ file. Only those that are used, with their textures, go into the glTF. */
export class MaterialLibrary {
  readonly #described = new Map<string, Described>();
  readonly #materials = new Map<string, PlainMesh['material']>();
  readonly #textures = new Map<string, number | undefined>();

  constructor(
    private readonly gltf: Gltf,
    private readonly folder: Folder,
    private readonly warn: (message: string) => void,
  ) {}

  /** Takes what follows `mtllib`: one name, which may hold spaces, or several. */
  async read(names: string): Promise<void> {
    for (const path of names.replaceAll('\\', '/').split(/(?<=\.mtl)\s+/i)) {
      const bytes = await this.#readOrWarn(path, (read) => read);
      let statements: Map<string, string> | undefined;
      for (const { keyword, rest } of statementsOf(bytes ? decodeText(bytes) : '')) {
        if (keyword === 'newmtl') {
          statements = new Map();
          this.#described.set(rest, { statements, folder: path.slice(0, path.lastIndexOf('/') + 1) });
        } else statements?.set(keyword, rest);
      }
    }
  }

  async materialNamed(name: string): Promise<PlainMesh['material']> {
    const described = this.#described.get(name);
    if (described && !this.#materials.has(name))
      this.#materials.set(name, await this.#convert(name, described));
    return this.#materials.get(name);
  }

  async #convert(name: string, described: Described): Promise<PlainMesh['material']> {
    const numbersOf = (keyword: string): number[] =>
      (described.statements.get(keyword)?.split(/\s+/) ?? []).map(Number).filter(Number.isFinite);
    const share = (value: number): number => MathUtils.clamp(value, 0, 1);
    const colorOf = (keyword: string, otherwise: number): number[] => {
      const [red = otherwise, green = red, blue = red] = numbersOf(keyword);
      return [red, green, blue].map((channel) => linear(share(channel)));
    };
    const baseColorTexture = await this.#texture(described, 'map_kd');
    const emissiveTexture = await this.#texture(described, 'map_ke');
    const opacity = share(numbersOf('d').at(0) ?? 1 - (numbersOf('tr').at(0) ?? 0));
    // The roughness whose highlight is as wide as that of a Phong exponent.
    const roughness = (2 / (Math.max(0, numbersOf('ns').at(0) ?? 20) + 2)) ** 0.25;
    return {
      name,
      doubleSided: true,
      alphaMode: opacity < 1 ? 'BLEND' : described.statements.has('map_d') ? 'MASK' : 'OPAQUE',
      pbrMetallicRoughness: {
        baseColorFactor: [...colorOf('kd', baseColorTexture ? 1 : 0.8), opacity],
        baseColorTexture,
        metallicFactor: share(numbersOf('pm').at(0) ?? 0),
        roughnessFactor: share(numbersOf('pr').at(0) ?? roughness),
      },
      emissiveFactor: colorOf('ke', emissiveTexture ? 1 : 0),
      emissiveTexture,
      normalTexture: await this.#texture(described, 'norm'),
    };
  }

  async #texture({ statements, folder }: Described, keyword: string): Promise<object | undefined> {
    let name = statements.get(keyword);
    if (name === undefined) return undefined;
    const options = new Map<string, number[]>();
    for (let match = textureOption.exec(name); match; match = textureOption.exec(name)) {
      options.set(match[1], match[2].trim().split(/\s+/).map(Number));
      name = name.slice(match[0].length);
    }
    name = name.replace(/^"(.*)"$/, '$1').replace(/\\+/g, '/');
    // A path from the author's own machine can only mean a file that came along with the model.
    const isAbsolute = /^(\/|[a-z]:\/)/i.test(name);
    const index = await this.#textureAt(folder + (isAbsolute ? nameOfSource(name) : name));
    if (index === undefined) return undefined;
    if (!options.has('s') && !options.has('o')) return { index };
    const [width = 1, height = 1] = options.get('s') ?? [];
    const [left = 0, bottom = 0] = options.get('o') ?? [];
    this.gltf.json.extensionsUsed = ['KHR_texture_transform'];
    const transform = { scale: [width, height], offset: [left, 1 - height - bottom] };
    return { index, extensions: { KHR_texture_transform: transform } };
  }

  async #textureAt(path: string): Promise<number | undefined> {
    if (this.#textures.has(path)) return this.#textures.get(path);
    const { json } = this.gltf;
    const index = await this.#readOrWarn(path, (bytes) => {
      const mimeType = describePicture(bytes)?.mimeType;
      if (!mimeType) throw new InputError('It is not a PNG, JPEG, WebP, GIF or BMP picture.');
      const source = (json.images ??= []).push({ bufferView: addView(this.gltf, bytes), mimeType }) - 1;
      return (json.textures ??= []).push({ source }) - 1;
    });
    this.#textures.set(path, index);
    return index;
  }

  async #readOrWarn<Result>(path: string, use: (bytes: Uint8Array) => Result): Promise<Result | undefined> {
    try {
      return use(await readNeighbour(this.folder, path));
    } catch (error) {
      this.warn(`The model is shown without "${nameOfSource(path)}". ${messageOf(error)}`);
      return undefined;
    }
  }
}
