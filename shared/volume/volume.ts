export type ScalarType =
  'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'int64' | 'uint64' | 'float32' | 'float64';

/** 64-bit integers are held as doubles. */
export type Voxels =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A named structure of a segmentation. */
export interface Label {
  /** What its voxels hold. */
  readonly value: number;
  readonly name: string;
  /** As `#rrggbb`, if the file gives one. */
  readonly color?: string;
}

/** The values that a grey picture shows: black at `level − window / 2`, and white at `level + window / 2`. */
export interface GreyWindow {
  readonly window: number;
  readonly level: number;
}

/** One 3D frame of scalar voxels, as plain data that can cross to a worker. */
export interface Volume {
  readonly dims: readonly [number, number, number];
  /** The type in the file. */
  readonly type: ScalarType;
  /** Stored values, `i` fastest. A voxel's value in data units is `stored * slope + intercept`. NaN is no value. */
  readonly voxels: Voxels;
  readonly slope: number;
  readonly intercept: number;
  /** In the file's own units; null if it gives none. */
  readonly spacing: readonly [number, number, number] | null;
  /** Row-major 4×4 from a voxel's centre to `space`; null if the file gives no orientation or origin. */
  readonly indexToWorld: readonly number[] | null;
  /** Where +x, +y and +z point in the subject, as three letters such as `RAS` or `LPS`; null if unnamed. */
  readonly space: string | null;
  /** The length in metres of the unit of `spacing` and `indexToWorld`; null if the file names no unit. */
  readonly metresPerUnit: number | null;
  /** The structures of a segmentation. */
  readonly labels?: readonly Label[];
  /** How the file asks for its slices to be shown, in data units. */
  readonly greyWindow?: GreyWindow;
  /** The sizes at which the file also holds this volume, too large to read whole; finest first. */
  readonly finerLevels?: readonly (readonly [number, number, number])[];
}
