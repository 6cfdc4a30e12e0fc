import { InputError } from '../../base/input-error';
import {
  colorPointOf,
  curvesPreset,
  numbersOf,
  opacityPointOf,
  type Preset,
  type PresetEntry,
} from './preset';

export function isClut(lines: readonly string[]): boolean {
  return lines.some((line) => /^(numnodes|nodergba\d+)\s*=/i.test(line));
}

/** MRIcroGL's colour table: nodes from 0 to 255, spread between `min` and `max`. */
export function readClut(lines: readonly string[]): PresetEntry[] {
  const settings = new Map(
    lines.map((line) => {
      const [key, value = ''] = line.split('=', 2);
      return [key.trim().toLowerCase(), value];
    }),
  );
  return [{ read: () => presetOf(settings) }];
}

function presetOf(settings: ReadonlyMap<string, string>): Omit<Preset, 'name'> {
  const numbers = (key: string, count = 1): number[] => {
    // Lazarus writes a decimal comma where the system's locale has one.
    const values = numbersOf(settings.get(key)?.replace(/^\s*(-?\d+),(\d+)$/, '$1.$2') ?? '', key);
    if (values.length === count) return values;
    throw new InputError(
      settings.has(key)
        ? `${key} should be ${count} numbers, but is ${values.length}.`
        : `${key} is missing.`,
    );
  };
  const [min, max] = ['min', 'max'].map((key) => (settings.has(key) ? numbers(key)[0] : 0));
  const isRelative = min === max;
  const [count] = numbers('numnodes');
  const nodes: number[][] = [];
  for (let node = 0; node < count; node++) {
    const [intensity] = numbers(`nodeintensity${node}`);
    const channels = numbers(`nodergba${node}`, 4);
    if ([intensity, ...channels].some((byte) => byte < 0 || byte > 255))
      throw new InputError(`Node ${node} holds a number outside 0 to 255.`);
    nodes.push([
      isRelative ? intensity : min + (max - min) * (intensity / 255),
      ...channels.map((byte) => byte / 255),
    ]);
  }
  const colorPoints = nodes.map((node) => colorPointOf(node.slice(0, 4), 'nodergba'));
  const opacityPoints = nodes.map((node) => opacityPointOf([node[0], node[4]], 'nodergba'));
  return { ...curvesPreset({ colorPoints, opacityPoints }), isRelative };
}
