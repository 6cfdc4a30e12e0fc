import type { Patch } from '../../../../shared/document/patches';
import type { ItemData } from '../../../../shared/document/scene';
import type { Stage } from '../../../../shared/stage/stage';

/**
 * The new ids by the old, of the items that these patches have just renamed. Renaming replaces an item with a new
 * one at the same index.
 */
export function renamesIn(stage: Stage, patches: readonly Patch[]): Map<string, string> {
  const idOf = (entry: object | undefined): string => (entry as ItemData | undefined)?.id ?? '';
  return new Map(
    patches.flatMap(({ list, index, before, after }, i) => {
      const next = patches.at(i + 1);
      const isReplaced = !after && next?.list === list && next.index === index && !next.before;
      return isReplaced && !stage.find(idOf(before)) ? [[idOf(before), idOf(next.after)] as const] : [];
    }),
  );
}
