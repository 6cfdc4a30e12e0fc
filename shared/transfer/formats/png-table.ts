import { convertIndexedToRgb, decode, type DecodedPng, encode, hasPngSignature } from 'fast-png';
import { InputError, messageOf } from '../../base/input-error';
import type { Range } from '../layer-kind';
import { curvesPreset, numbersOf, type Preset, type PresetEntry } from './preset';
import { type Profile, samplerOf, spread } from './profile';
import { curvesOfTable } from './resample';

/** One texel for each unit of a 12-bit scan, and a width that every GPU takes. */
export const tableWidth = 4096;
const rangeKey = 'Value range';
const largestFile = 2 ** 18;
const mostPixels = 2 ** 22;

export const isPng = hasPngSignature;

/** One row of 8-bit RGBA, not premultiplied. The values of its first and last pixels are in a text chunk. */
export function writePngTable(profile: Profile): Uint8Array {
  const channels = spread(profile.range, tableWidth - 1).flatMap(samplerOf(profile));
  const data = Uint8Array.from(channels, (channel) => Math.round(channel * 255));
  return encode({
    width: tableWidth,
    height: 1,
    channels: 4,
    depth: 8,
    data,
    text: { [rangeKey]: profile.range.join(' ') },
  });
}

export function readPngTable(bytes: Uint8Array): PresetEntry[] {
  return [{ read: () => presetOf(decodeSmall(bytes)) }];
}

function decodeSmall(bytes: Uint8Array): DecodedPng {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (
    bytes.length > largestFile ||
    (bytes.length >= 24 && header.getUint32(16) * header.getUint32(20) > mostPixels)
  ) {
    throw new InputError('This PNG is too large to be a lookup table.');
  }
  try {
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    throw new InputError(`The PNG is damaged: ${messageOf(error)}.`);
  }
}

/** Of a taller picture, such as a colour bar, the middle row is read. */
function presetOf(png: DecodedPng): Omit<Preset, 'name'> {
  const { width, height, palette } = png;
  if (width < 2 || height > width)
    throw new InputError('A PNG lookup table runs from left to right, but this is not wide.');
  if (!palette && png.depth < 8)
    throw new InputError('A PNG lookup table needs at least 8 bits for each channel.');
  const [data, channels, top] = palette
    ? [convertIndexedToRgb(png), palette[0].length, 255]
    : [png.data, png.channels, 2 ** png.depth - 1];
  const rows = Array.from({ length: width }, (_, column) => {
    const start = (Math.floor(height / 2) * width + column) * channels;
    const pixel = Array.from(data.subarray(start, start + channels), (channel) => channel / top);
    return [
      ...(channels < 3 ? [pixel[0], pixel[0], pixel[0]] : pixel.slice(0, 3)),
      channels % 2 === 0 ? pixel[channels - 1] : 1,
    ];
  });
  const stated = rangeKey in png.text ? numbersOf(png.text[rangeKey], rangeKey) : [];
  const isRelative = !(stated[0] < stated[1]);
  const range: Range = isRelative ? [0, width - 1] : [stated[0], stated[1]];
  // A little more than one step, so that the stairs of rounding become ramps again.
  const { colorPoints, opacityPoints } = curvesOfTable(rows, range, 1.01 / top);
  return {
    ...curvesPreset({ colorPoints, opacityPoints: channels % 2 === 0 ? opacityPoints : [] }),
    isRelative,
  };
}
