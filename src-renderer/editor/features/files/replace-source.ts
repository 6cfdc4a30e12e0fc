import { mapSourced } from '../../../../shared/document/files';
import { withFields } from '../../../../shared/document/edits';
import type { Item } from '../../../../shared/stage/item';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { host } from '../../../hosts/host';
import { history, stage } from '../../core/scene/store';
import { chooseVolume, mainFileOf } from '../volumes/open-volume';
import { chooseSource, rereadFiles } from './sources';

/** Gives an item another file. */
export async function replaceSource(item: Item): Promise<void> {
  if (item.kind === volume) return chooseVolume(item.id);
  const source = await chooseSource(item.kind);
  if (source === undefined) return;
  if (source === item.props.source) rereadFiles();
  else history.edit(`Change the file of ${item.id}`, (scene) => withFields(scene, item.id, { source }));
}

/** Finds a file that has moved, for all who name it. Nothing else about them changes. False if the user gives up. */
export async function locateSource({ id, kind, props }: Item): Promise<boolean> {
  const isVolume = kind === volume;
  const file = isVolume
    ? mainFileOf(await host.chooseFiles({ title: `Locate the file of ${id}` }))
    : undefined;
  const source = isVolume ? file && (await host.storedPathOf(file.handle)) : await chooseSource(kind);
  if (source === undefined) return false;
  if (source === props.source) rereadFiles();
  else
    history.edit(`Locate the file of ${id}`, (scene) =>
      mapSourced(scene, stage.kinds, (item) => (item.source === props.source ? { source } : undefined)),
    );
  return true;
}
