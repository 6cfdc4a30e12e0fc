import type { ReactNode } from 'react';
import { preset } from '../../../../shared/kinds/volumes/preset';
import { functionOn, transferFunction } from '../../../../shared/kinds/volumes/transfer-function';
import { transferView } from '../../../../shared/kinds/volumes/transfer-view/transfer-view';
import { volume } from '../../../../shared/kinds/volumes/volume';
import type { Item } from '../../../../shared/stage/item';
import type { ChosenFile } from '../../../../shared/host/files';
import { viewOf } from '../../../../shared/volume/readers/bytes/byte-stream';
import { presetExtensions } from '../../../../shared/transfer/formats/read-presets';
import { sourceOf } from '../../core/files/sources';
import type { Feature, KindSupport, Opener } from '../../core/feature';
import { chooseAndOpen } from '../../core/files/open-files';
import { dockOf } from './dock';
import { LayerSection } from './layer-section';
import { placeBesideVolumes } from './place-view';
import { importPresets } from './preset-files';
import { PresetSection } from './preset-section';
import { transferCommands } from './transfer-commands';
import { TransferPanel, TransferTools } from './transfer-panel';

const opener: Opener = {
  name: 'Transfer functions',
  extensions: presetExtensions,
  accepts: isNoSlice,
  open: importPresets,
};

/** A PNG lookup table is a strip. A numbered PNG of any other shape is a slice of a volume. */
async function isNoSlice(file: ChosenFile): Promise<boolean> {
  if (!/\d.*\.png$/i.test(file.name)) return true;
  const size = viewOf(await sourceOf(file).folder.read(file.name, 16, 24));
  return size.getUint32(0) > 4 * size.getUint32(4);
}

/** A new transfer view is wired to the scene's first function, which is made if there is none. */
const viewSupport: KindSupport = {
  kind: transferView,
  showsIcon: true,
  newFields: (editor, isDropped) => (isDropped ? undefined : placeBesideVolumes(editor)),
  addedWith({ stage }, view, name) {
    const known = stage.itemsOf(transferFunction).at(0);
    const id = known?.id ?? name('transfer');
    return {
      actions: known ? [] : [{ id, type: 'transferFunction' }],
      connections: [{ from: `${view.id}.functionChanged`, to: `${id}.function` }],
    };
  },
};

/** A copy of a volume gets a copy of its function. */
const volumeSupport: KindSupport = {
  kind: volume,
  copiedWith(item) {
    const action = functionOn(item);
    return action && !action.owner ? [{ ...action.data, volume: item.id }] : [];
  },
};

function TransferSections({ item }: { readonly item: Item | undefined }): ReactNode {
  return (
    <>
      {item?.is(transferFunction) && <LayerSection action={item} />}
      {item?.is(preset) && <PresetSection action={item} />}
    </>
  );
}

export const transferFeature: Feature = {
  start: (editor) => void dockOf(editor),
  commands: [
    {
      id: 'transfer.import',
      label: 'Import Transfer Function…',
      section: 'volume.presets',
      run: (editor) => chooseAndOpen(editor, 'Import Transfer Function', [opener]),
    },
    {
      id: 'transfer.importLayer',
      label: 'Import as a Layer…',
      section: 'volume.presets',
      enabled: (editor) => dockOf(editor).action !== undefined,
      run: (editor) =>
        chooseAndOpen(editor, 'Import as a Layer', [
          { ...opener, open: (_, file) => importPresets(editor, file, 'add') },
        ]),
    },
    ...transferCommands,
  ],
  openers: [opener],
  kinds: [viewSupport, volumeSupport],
  inspector: { above: TransferSections },
  panels: [
    {
      id: 'transfer',
      title: 'Transfer function',
      area: 'dock',
      content: TransferPanel,
      tools: TransferTools,
      isEmpty: (editor) => !dockOf(editor).function,
    },
  ],
};
