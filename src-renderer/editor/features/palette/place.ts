import type { Kind } from '../../../../shared/stage/kind';
import { chooseSource } from '../files/sources';
import { addItem } from '../../core/scene/add';
import { showGenerated } from '../volumes/open-volume';

export const kindDragType = 'application/x-widgetry-kind';

/** Adds an item of a kind, first asking for its file if it is nothing without one. */
export async function place(kind: Kind, at?: Parameters<typeof addItem>[1]): Promise<void> {
  if (kind.type === 'volume') return showGenerated();
  const isSourced = 'source' in kind.fields;
  const source = isSourced ? await chooseSource(kind) : undefined;
  if (!isSourced || source !== undefined) addItem(kind, at, isSourced ? { source } : {});
}
