import { Color, SRGBColorSpace } from 'three';
import * as z from 'zod/mini';
import { decodeText } from '../../../base/decode-text';
import { InputError } from '../../../base/input-error';
import { isRecord } from '../../../base/json';
import type { Label } from '../../volume';
import type { ReadFile } from './zarr-store';

const transformations = z.optional(
  z.array(z.object({ scale: z.optional(z.array(z.number())), translation: z.optional(z.array(z.number())) })),
);
const axis = z.object({ name: z.string(), type: z.nullish(z.string()), unit: z.nullish(z.string()) });
const multiscale = z.object({
  name: z.nullish(z.string()),
  // Version 0.3 gives only the names, and earlier ones nothing.
  axes: z.optional(z.array(z.union([axis, z.string()]))),
  datasets: z
    .array(z.object({ path: z.string(), coordinateTransformations: transformations }))
    .check(z.minLength(1), z.maxLength(64)),
  coordinateTransformations: transformations,
});
const labelled = { 'label-value': z.number() };

/** What is only for display is dropped if it is malformed, since the voxels can be read without it. */
const attributes = z.object({
  multiscales: z.optional(z.array(multiscale)),
  omero: z.catch(
    z.optional(z.object({ channels: z.array(z.object({ label: z.optional(z.string()) })) })),
    undefined,
  ),
  labels: z.catch(z.optional(z.array(z.string())), undefined),
  plate: z.optional(z.object({ wells: z.array(z.object({ path: z.string() })) })),
  well: z.optional(z.object({ images: z.array(z.object({ path: z.string() })) })),
  'bioformats2raw.layout': z.optional(z.unknown()),
  'image-label': z.catch(
    z.optional(
      z.object({
        colors: z.optional(z.array(z.object({ ...labelled, rgba: z.optional(z.array(z.number())) }))),
        properties: z.optional(z.array(z.object({ ...labelled, name: z.optional(z.string()) }))),
      }),
    ),
    undefined,
  ),
});

export type Multiscale = z.infer<typeof multiscale>;
export type Attributes = z.infer<typeof attributes>;

/** A group or an array of a store. OME-Zarr 0.4 is written in Zarr 2, and 0.5 in Zarr 3. */
export interface ZarrNode {
  /** With its trailing slash, or empty at the top. */
  readonly path: string;
  readonly version: 2 | 3;
  readonly isArray: boolean;
  readonly attributes: Attributes;
}

/** Undefined if there is none at the path. A known `version` saves looking for the other. */
export async function readNode(read: ReadFile, path: string, version?: 2 | 3): Promise<ZarrNode | undefined> {
  const document = version === 2 ? undefined : await readJson(read, `${path}zarr.json`);
  if (document) {
    return {
      path,
      version: 3,
      isArray: document.node_type === 'array',
      attributes: attributesOf(document.attributes),
    };
  }
  if (version === 3) return undefined;
  const json = await readJson(read, `${path}.zattrs`);
  const isArray = json?.multiscales === undefined && (await read(`${path}.zarray`)) !== undefined;
  return json || isArray ? { path, version: 2, isArray, attributes: attributesOf(json) } : undefined;
}

async function readJson(read: ReadFile, path: string): Promise<Record<string, unknown> | undefined> {
  const bytes = await read(path);
  if (!bytes) return undefined;
  try {
    const json: unknown = JSON.parse(decodeText(bytes));
    if (isRecord(json)) return json;
  } catch {
    // It gets the same message as JSON that is not an object.
  }
  throw new InputError(`"${path}" is not a JSON object.`);
}

function attributesOf(json: unknown): Attributes {
  const { data, error } = attributes.safeParse(isRecord(json) ? (json.ome ?? json) : {});
  if (data) return data;
  throw new InputError(`The OME-Zarr metadata is not valid at "${error.issues[0].path.join('.')}".`);
}

export function labelsOf({ 'image-label': described }: Attributes): Label[] | undefined {
  if (!described) return undefined;
  const names = new Map(described.properties?.map((each) => [each['label-value'], each.name]));
  const colors = new Map(described.colors?.map((each) => [each['label-value'], each.rgba]));
  return [...new Set([...colors.keys(), ...names.keys()])].map((value) => {
    const [red, green, blue] = (colors.get(value) ?? []).map((byte) => byte / 255);
    const hasColor = (colors.get(value)?.length ?? 0) >= 3;
    return {
      value,
      name: names.get(value)?.slice(0, 200) ?? `Label ${value}`,
      ...(hasColor && { color: `#${new Color().setRGB(red, green, blue, SRGBColorSpace).getHexString()}` }),
    };
  });
}
