import { InputError } from '../../../../shared/base/input-error';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import { colorMapOf, recolored, withLayersOf, withOpacity } from '../../../../shared/transfer/apply-preset';
import { nameOf, withLayer } from '../../../../shared/transfer/edits';
import type { Preset } from '../../../../shared/transfer/formats/preset';
import type { Layer } from '../../../../shared/transfer/layer-kinds';
import { fittedTo, misses } from '../../../../shared/transfer/presets';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import { voxelSize } from '../../../../shared/volume/placement';
import { ask } from '../../ui/ask';
import type { Dock } from './dock';
import { selectNewestLayer } from './layer-commands';

/** Whether a preset takes the function's place or goes on top of it. */
export type PresetUse = 'replace' | 'add';

/** The selected layer, if this preset would only change its colours. */
export function layerToRecolor(dock: Dock, preset: Preset, use: PresetUse): Layer | undefined {
  return use === 'replace' && colorMapOf(preset) ? dock.function?.layers[dock.view.props.layer] : undefined;
}

/** True if the preset's values lie so far from the scan's that it would show nothing of use. */
const needsFitting = ({ histogram }: Dock, { isRelative, range }: Preset): boolean =>
  histogram !== undefined && (isRelative === true || misses(range, histogram));

/** The function that the dock would have with this preset. By default, the preset is fitted where it needs to be. */
export function functionWith(
  dock: Dock,
  preset: Preset,
  use: PresetUse,
  isFitted = needsFitting(dock, preset),
): TransferFunction {
  const { function: fn = { layers: [] }, scan, histogram } = dock;
  const layer = layerToRecolor(dock, preset, use);
  const map = colorMapOf(preset);
  if (layer && map)
    return withLayer(fn, dock.view.props.layer, recolored(layer, map, faceOfView(dock.view).view.value));
  const whole = withOpacity(preset);
  // A preset that knows nothing of the scan's units can only mean opacity per voxel.
  const own =
    scan && histogram && isFitted
      ? { ...(preset.isRelative && { unitDistance: voxelSize(scan.volume) }), ...fittedTo(whole, histogram) }
      : whole.fn;
  return use === 'add' && fn.layers.length > 0 ? withLayersOf(fn, own, preset.name) : own;
}

export async function applyPreset(dock: Dock, preset: Preset, use: PresetUse): Promise<void> {
  const { action, editor } = dock;
  if (!action) throw new InputError('Open a volume first, for the transfer function to apply to.');
  const layer = layerToRecolor(dock, preset, use);
  let isFitted: boolean | undefined = needsFitting(dock, preset);
  if (isFitted && !layer && !preset.isRelative) isFitted = await askToFit(dock, preset);
  if (isFitted === undefined) return;
  const fn = functionWith(dock, preset, use, isFitted);
  const label = layer
    ? `Recolour ${nameOf(layer)} with ${preset.name}`
    : `${use === 'add' ? 'Add' : 'Apply'} ${preset.name}`;
  editor.change(label, () => {
    action.set({ function: fn });
    if (!preset.lighting || layer || use === 'add') return;
    const { shade: shaded, ambient, diffuse, specular } = preset.lighting;
    const shares = Object.entries({ ambient, diffuse, specular }).map(
      ([name, share]) => [name, Math.min(Math.max(share, 0), 1)] as const,
    );
    volumeOf(action)?.set({ shaded, ...Object.fromEntries(shares) });
  });
  if (use === 'add') selectNewestLayer(dock);
  else if (!layer) dock.view.set({ layer: undefined });
}

const short = (range: readonly number[]): string =>
  range.map((end) => Number(end.toPrecision(4))).join(' to ');

/** The histogram of whole numbers reaches half a step past them. */
const valuesWithin = ([low, high]: readonly number[]): readonly number[] =>
  high - low > 100 ? [Math.ceil(low) + 0, Math.floor(high)] : [low, high];

function askToFit({ histogram }: Dock, { name, range }: Preset): Promise<boolean | undefined> {
  return ask({
    title: `Fit “${name}” to this volume?`,
    message: `It is made for values from ${short(range)}, and the volume's run from ${short(valuesWithin(histogram?.value ?? []))}.`,
    answers: [
      { value: false, label: 'Keep Its Values' },
      { value: true, label: 'Fit', look: 'primary' },
    ],
  });
}
