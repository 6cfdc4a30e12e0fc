import { componentIdOf } from '../../../../shared/document/scene';
import { kindGroups } from '../../../../shared/kinds/built-in-kinds';
import type { Kind } from '../../../../shared/stage/kind';
import type { Editor } from '../../core/editor';

export type PaletteGroup = readonly [heading: string, kinds: readonly Kind[]];

/** The scene's components, and then all built-in kinds. */
export function paletteGroups({ stage }: Editor): PaletteGroup[] {
  const components = stage.kinds.of('widgets').filter(({ type }) => componentIdOf(type) !== undefined);
  return Object.entries({ Components: components, ...kindGroups }).filter(([, kinds]) => kinds.length > 0);
}

/** The kinds whose names have every word of a search. Only if there are none are headings and descriptions searched. */
export function searchGroups(groups: readonly PaletteGroup[], search: string): PaletteGroup[] {
  const words = search.toLowerCase().split(/\s+/);
  const matching = (textOf: (kind: Kind, heading: string) => string): PaletteGroup[] =>
    groups
      .map(([heading, kinds]): PaletteGroup => [
        heading,
        kinds.filter((kind) => words.every((word) => textOf(kind, heading).toLowerCase().includes(word))),
      ])
      .filter(([, kinds]) => kinds.length > 0);
  const byName = matching(({ label }) => label);
  return byName.length > 0
    ? byName
    : matching(({ label, description }, heading) => `${heading} ${label} ${description}`);
}
