import { changed } from '../../../../shared/base/json';
import { mapItems, withoutItems } from '../../../../shared/document/edits';
import type { SceneData } from '../../../../shared/document/scene';
import { mixOf } from '../../../../shared/kinds/volumes/channels';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import { slice } from '../../../../shared/kinds/volumes/slice/slice';
import { functionOn } from '../../../../shared/kinds/volumes/transfer-function';
import type { Widget } from '../../../../shared/stage/widget';
import { hasThinShells } from '../../../../shared/transfer/suggest/first-function';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import type { Scan } from '../../../../shared/volume/scan';
import { firstWindow } from '../../../../shared/volume/windows';

export type Analysed = Pick<Scan, 'volume' | 'histogram'>;

/** The fields with which a scan looks its best through the function that it opens with. */
export function firstLookOf(scan: Analysed, fn: TransferFunction): object {
  return {
    // Occlusion costs nothing while the camera moves, and shadows from the camera's light do.
    ambientOcclusion: true,
    samples: hasThinShells(fn, scan) ? 6 : undefined,
  };
}

/** Values of labels must not blend, or a false third label would appear between two others. */
export const samplingOf = ({ volume }: Analysed): object => ({
  smooth: volume.labels?.length ? false : undefined,
});

/** Drops the other channels of the file that a volume showed until now. Channels from other files stay. */
export function withoutFormerChannels(scene: SceneData, widget: Widget): SceneData {
  const { source } = widget.props;
  const former = mixOf(widget).filter(
    ({ props }) => props.mixWith === widget.id && source && props.source === source,
  );
  const ids = former.flatMap((channel) => [channel.id, functionOn(channel)?.id ?? []]).flat();
  return ids.length > 0 ? withoutItems(scene, ids, widget.stage.kinds) : scene;
}

/** Gives a volume's slices the window of its new scan, whose values may be quite different ones. */
export function withWindowsFor(scene: SceneData, widget: Widget, scan: Analysed): SceneData {
  const slices = widget.stage.itemsOf(slice).filter((each) => !each.owner && volumeOf(each) === widget);
  const ids = new Set(slices.map(({ id }) => id));
  return mapItems(scene, (item) => (ids.has(item.id) ? changed(item, { ...firstWindow(scan) }) : item));
}
