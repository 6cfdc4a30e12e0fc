import * as z from 'zod/mini';
import { scalarTypes } from './scalar-types';

const count = z.int().check(z.positive());
const fraction = z.number().check(z.minimum(0), z.maximum(1));
const span = z.tuple([fraction, fraction]);
const length = z.number().check(z.positive());

/** What a header would have said about a headerless file. */
export const rawLayout = z.strictObject({
  dims: z.tuple([count, count, count]),
  type: z.enum(scalarTypes),
  /** Little-endian by default. */
  endian: z.optional(z.enum(['little', 'big'])),
  /** Bytes before the first voxel. */
  offset: z.optional(z.int().check(z.nonnegative())),
  spacing: z.optional(z.tuple([length, length, length])),
});

/** What the user decided about a file that can be read in several ways. A scene stores it with the path. */
export const volumeChoices = z.object({
  /** Which time point, from 0. Without `channel`, it counts through the channels too, in the file's order. */
  frame: z.optional(z.int().check(z.nonnegative())),
  /** Which channel or component of a voxel, from 0. */
  channel: z.optional(z.int().check(z.nonnegative())),
  /** The `id` of a DICOM series, or of one of several arrays or images in a file. */
  series: z.optional(z.string()),
  /** Of an OME-Zarr image, the box to read: its start and end along each axis, as fractions of the whole. */
  region: z.optional(z.tuple([span, span, span])),
  raw: z.optional(rawLayout),
});

export type RawLayout = z.infer<typeof rawLayout>;
export type VolumeChoices = z.infer<typeof volumeChoices>;
