import { posix } from 'node:path';
import ts from 'typescript';

/** Within each of these folders, a subfolder imports only from those that come before it. */
const orders = new Map([
  ['shared', ['base', 'document', 'volume', 'transfer', 'stage', 'kinds', 'host', 'exports']],
  ['src-renderer', ['runtime', 'react', 'hosts', 'editor']],
  ['src-renderer/editor', ['ui', 'core', 'features', 'app']],
]);

/** The subfolders of these folders do not import each other at all. */
const independent = new Set(['src-renderer/editor/features']);

/** Every import that leads from one folder into a sibling of it. */
function crossingsIn(sources) {
  return [...sources].flatMap(([path, text]) =>
    ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
      if (!fileName.startsWith('.')) return [];
      const source = posix.dirname(path).split('/');
      const target = posix.dirname(posix.join(posix.dirname(path), fileName)).split('/');
      const depth = source.findIndex((name, at) => name !== target[at]);
      if (depth < 0 || depth >= target.length) return [];
      const parent = source.slice(0, depth).join('/');
      return { parent, from: source[depth], to: target[depth], where: `${path} imports ${fileName}` };
    }),
  );
}

/** The crossings that lead from one folder to another among its siblings, if there is a way. */
function wayBetween(from, to, crossings, seen = new Set()) {
  if (from === to) return [];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const crossing of crossings.filter((each) => each.from === from)) {
    const rest = wayBetween(crossing.to, to, crossings, seen);
    if (rest) return [crossing, ...rest];
  }
  return undefined;
}

function problemWith({ parent, from, to, where }, siblings) {
  const order = orders.get(parent);
  if (independent.has(parent)) return `${where}, but the folders in ${parent} must not import each other.`;
  if (order) {
    const unlisted = [from, to].find((name) => !order.includes(name));
    if (unlisted) return `${where}, but ${parent}/${unlisted} is not one of the layers.`;
    return order.indexOf(to) > order.indexOf(from)
      ? `${where}, but ${to} is a later layer than ${from}.`
      : undefined;
  }
  const wayBack = wayBetween(to, from, siblings);
  return wayBack && `${where}, which closes a circle: ${wayBack.map((each) => each.where).join('; ')}.`;
}

/** Takes the text of each source file by its path, and gives a sentence for each import that breaks the layers. */
export function brokenLayers(sources) {
  const crossings = crossingsIn(sources);
  return crossings.flatMap((crossing) => {
    const siblings = crossings.filter(({ parent }) => parent === crossing.parent);
    return problemWith(crossing, siblings) ?? [];
  });
}
