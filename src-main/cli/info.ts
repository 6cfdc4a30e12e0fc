import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../shared/base/input-error';
import {
  type RawLayout,
  rawLayout,
  type VolumeChoices,
  volumeChoices,
} from '../../shared/volume/readers/choices';
import { HeaderlessError } from '../../shared/volume/readers/raw';
import { openVolume } from '../../shared/volume/readers/read-volume';
import { scalarTypes } from '../../shared/volume/readers/scalar-types';
import type { VolumeOutline } from '../../shared/volume/readers/volume-format';
import type { Label, Volume } from '../../shared/volume/volume';
import { threads } from './decoding-threads';
import { allowOption, openInput } from './input-files';
import { noticesOf, readShowingProgress } from './volume-input';

type Index = readonly [number, number, number];

interface InfoOptions extends VolumeChoices {
  readonly json?: boolean;
  readonly voxel?: readonly Index[];
  readonly allow?: readonly string[];
}

const regionExample = '0.4:0.6,0.4:0.6,0:1';
const rawExample = '256x256x128,uint16,big';

export function addInfoCommand(program: Command): void {
  program
    .command('info')
    .description("print a volume's size, placement and range of values")
    .argument(
      '<volume>',
      'a volume file, a zipped study, or a folder of DICOM files, numbered slices or OME-Zarr',
    )
    .option('--json', 'print JSON')
    .option('--voxel <i,j,k>', 'also print the value of this voxel (repeatable)', addIndex)
    .option('--frame <number>', 'the time point or component to read, from 0', parseFrame)
    .option(
      '--channel <number>',
      'the channel to read, from 0; --frame then counts only time points',
      parseFrame,
    )
    .option('--series <id>', 'the DICOM series, or the array or image of the file, to read')
    .option(
      '--region <box>',
      `the part of an OME-Zarr image to read, in fractions, as in ${regionExample}`,
      parseRegion,
    )
    .option(
      '--raw <layout>',
      `read a headerless file: size,type[,big][,offset], as in ${rawExample}`,
      parseRaw,
    )
    .addOption(allowOption())
    .action(printInfo);
}

async function printInfo(path: string, { json, voxel = [], allow, ...choices }: InfoOptions): Promise<void> {
  const { folder, name, isFolder } = await openInput(path, allow);
  try {
    const opened = await openVolume(folder, isFolder ? '.' : name, { ...choices, ...threads });
    const { outline } = opened;
    for (const index of voxel) checkInside(index, outline.dims);
    const report = reportOf(outline, await readShowingProgress(opened), voxel);
    for (const notice of noticesOf(outline, choices, (choice) => `--${choice}`)) console.error(notice);
    console.log(json ? asJson(report) : asText(report));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const hint =
      error instanceof HeaderlessError
        ? ` If it is bare voxels, give their layout, as in --raw ${rawExample}.`
        : '';
    throw new InputError(`${path}: ${error.message}${hint}`, { cause: error });
  }
}

function reportOf({ format, frames }: VolumeOutline, volume: Volume, indices: readonly Index[]): object {
  const { dims, type, spacing, indexToWorld, space, metresPerUnit, labels, voxels, slope, intercept } =
    volume;
  return {
    format,
    dims,
    frames,
    type,
    spacing,
    metresPerUnit,
    ...statisticsOf(volume),
    ...(indexToWorld && { indexToWorld }),
    space,
    ...(labels && { labels }),
    voxels: indices.map(([i, j, k]) => voxels[i + dims[0] * (j + dims[1] * k)] * slope + intercept),
  };
}

/** Over the finite voxels; NaN if there are none. Summing by rows keeps the rounding small. */
function statisticsOf({
  voxels,
  dims,
  slope,
  intercept,
}: Volume): Record<'min' | 'max' | 'mean' | 'nonFinite', number> {
  let least = Infinity;
  let most = -Infinity;
  let total = 0;
  let count = 0;
  for (let start = 0; start < voxels.length; start += dims[0]) {
    let sum = 0;
    for (let at = start; at < start + dims[0]; at++) {
      const stored = voxels[at];
      if (!Number.isFinite(stored)) continue;
      if (stored < least) least = stored;
      if (stored > most) most = stored;
      sum += stored;
      count++;
    }
    total += sum;
  }
  const ends = [least, most].map((stored) => (count > 0 ? stored * slope + intercept : NaN));
  return {
    min: Math.min(...ends),
    max: Math.max(...ends),
    mean: (total / count) * slope + intercept,
    nonFinite: voxels.length - count,
  };
}

/** One field to a line. JSON has no NaN or infinity, so those print as null. */
function asJson(report: object): string {
  const lines = Object.entries(report).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}`;
}

function asText(report: object): string {
  return Object.entries(report)
    .map(([key, value]) => [
      key,
      key === 'labels'
        ? describeLabels(value as Label[])
        : value === null
          ? 'not given'
          : [value].flat().join(' '),
    ])
    .filter(([, text]) => text !== '')
    .map(([key, text]) => key.padEnd(14) + text)
    .join('\n');
}

function describeLabels(labels: readonly Label[]): string {
  return labels.map(({ value, name, color }) => [value, name, color].join(' ').trim()).join(', ');
}

function checkInside(index: Index, dims: Index): void {
  if (index.every((place, axis) => place >= 0 && place < dims[axis])) return;
  throw new InputError(
    `Voxel ${index.join()} is outside the volume, which ends at ${dims.map((size) => size - 1).join()}.`,
  );
}

function addIndex(text: string, earlier: readonly Index[] = []): Index[] {
  if (!/^ *-?\d+ *(, *-?\d+ *){2}$/.test(text))
    throw new InvalidArgumentError('Expected three whole numbers, such as 10,20,5.');
  const [i, j, k] = text.split(',').map(Number);
  return [...earlier, [i, j, k]];
}

function parseFrame(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function parseRegion(text: string): VolumeChoices['region'] {
  const { data } = volumeChoices.safeParse({
    region: text.split(',').map((span) => span.split(':').map(Number.parseFloat)),
  });
  if (!data)
    throw new InvalidArgumentError(
      `Expected a start and an end from 0 to 1 for each axis, such as ${regionExample}.`,
    );
  return data.region;
}

function parseRaw(text: string): RawLayout {
  const [, size = '', type, endian, offset = '0'] =
    /^([\dx]+),(\w+)(?:,(big|little))?(?:,(\d+))?$/.exec(text.toLowerCase()) ?? [];
  const { data } = rawLayout.safeParse({
    dims: size.split('x').map(Number),
    type,
    endian,
    offset: Number(offset),
  });
  if (!data)
    throw new InvalidArgumentError(
      `Expected a layout such as ${rawExample}. Types: ${scalarTypes.join(', ')}.`,
    );
  return data;
}
