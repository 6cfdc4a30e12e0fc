import type { SceneData } from './scene';
import { isRecord } from '../base/json';

/** These keys come first, in this order. Any others follow in the order of their code points. */
const leading = new Map(
  `format version id type name parent from to input part behavior projection position rotation scale start end
   camera widgets actions controls registry connections components`
    .split(/\s+/)
    .map((key, at) => [key, at]),
);

const leftOutIfEmpty = ['controls', 'registry', 'components'];

/**
 * The text of a scene's file. The same scene always gives the same text, laid out so that changes make small diffs.
 *
 * @example
 * await writeFile('knob.widgets.json', writeScene(stage.toJSON()));
 */
export function writeScene(scene: SceneData): string {
  const entries = Object.entries(scene).filter(
    ([key, value]) => !(leftOutIfEmpty.includes(key) && Array.isArray(value) && value.length === 0),
  );
  return `${written(Object.fromEntries(entries), '')}\n`;
}

function written(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    const entries = value.map((entry) => written(entry ?? null, inner));
    return value.some((entry) => typeof entry === 'object')
      ? block('[', entries, ']')
      : `[${entries.join(', ')}]`;
  }
  if (!isRecord(value)) return JSON.stringify(value);
  const rank = (key: string): number => leading.get(key) ?? leading.size;
  const lines = Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map((key) => `${JSON.stringify(key)}: ${written(value[key], inner)}`);
  return block('{', lines, '}');
}
