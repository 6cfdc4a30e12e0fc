import { formatValue } from '../../../document/values';
import { type Binding, bindingFor } from '../../../stage/bindings';
import { stores } from '../../../stage/kind';
import type { Widget } from '../../../stage/widget';
import type { Plot } from '../../../transfer/view/plot';
import { symbolOfUnit } from '../../../volume/length-units';
import { voxelSize } from '../../../volume/placement';
import { defineWidget, moveBinding } from '../../common/define-widget';
import { trackColor } from '../../ready-made/pieces';
import { moveCorner } from '../../widgets/frame';
import { cornersOfRectangle } from '../../widgets/rectangle';
import { faceOf } from '../../widgets/surface';
import { histogramOf, mixOf, probeFor, secondAxisOf } from '../channels';
import { probePointOf, scanPointAt, scans, volumeOf } from '../scan';
import { brushOf, litFunction, pressKey } from '../transfer-function';
import { viewBehaviors } from './behaviors';
import { shapePieces } from './shapes';
import { actionOf, faceOfView, functionOf, type TransferView, viewFields } from './view-contents';

const onFace = (input: string, behavior: string): Binding => ({ input, part: 'face', behavior });

export const transferView = defineWidget({
  type: 'transferView',
  label: 'Transfer function plot',
  description:
    'The shapes of the transfer function that it is wired to, over the histogram of value and gradient.',
  color: trackColor,
  fields: viewFields,
  display: 'transferPlot',
  sources(view) {
    const action = actionOf(view);
    // An action of another stage is followed by whoever gave it to the view.
    if (action?.stage !== view.stage) return [];
    const volume = volumeOf(action);
    return [action, ...(volume ? mixOf(volume) : [])];
  },
  bindings: [
    moveBinding,
    { input: 'right', behavior: 'rotate' },
    { input: 'left', part: 'corner', behavior: 'moveCorner' },
    onFace('left', 'shape'),
    onFace('ctrl+left', 'tint'),
    onFace('shift+left', 'fade'),
    onFace('middle', 'pan'),
    onFace('alt+left', 'pan'),
    onFace('right', 'zoom'),
  ],
  points: cornersOfRectangle,
  parts: (view) => [{ ...faceOf({ ...view.props, opacity: 1 }), picture: { type: 'plot', ...plotOf(view) } }],
  contents(view) {
    const { width, height, color } = view.props;
    const radius = 0.2 * faceOfView(view).textSize;
    return { widgets: [{ id: 'frame', type: 'frame', width, height, radius, color }, ...shapePieces(view)] };
  },
  /** The frame moves and resizes the whole view, and a shape's pieces count as its face. */
  takeOver(widget, press) {
    if (press.widget.owner !== widget) return undefined;
    const binding = bindingFor(
      widget.props.bindings,
      press.input,
      press.widget.id === 'frame' ? press.part : 'face',
    );
    return { widget, binding: binding ?? { input: press.input, behavior: 'none' } };
  },
  behaviors: { ...viewBehaviors, moveCorner },
  key: (view, key) => pressKey(actionOf(view), key),
  signals: {
    functionChanged: {
      type: 'transfer',
      help: 'The function after each edit in this view. Wire it to the `function` of a transfer-function action.',
    },
  },
  slots: { tool: stores('tool', 'text', 'Chooses what the left button does: `shape`, `paint` or `erase`.') },
});

export function plotOf(view: TransferView): Plot {
  const action = actionOf(view);
  const volume = action && volumeOf(action);
  const second = secondAxisOf(action);
  return {
    ...faceOfView(view),
    fn: action ? litFunction(action) : functionOf(view),
    layer: view.props.layer,
    histogram: histogramOf(action),
    probe: probeFor(action),
    brush: action && brushOf(action),
    axisNames: second ? [volume?.id ?? '', second.id] : ['Value', 'Gradient'],
    place: placeOfProbe(volume),
  };
}

/** Such as "RAS 12.5, −3, 40 mm". */
function placeOfProbe(volume: Widget | undefined): string | undefined {
  const point = scanPointAt(volume, probePointOf(volume));
  const grid = scans.of(volume)?.volume;
  if (!point || !grid) return undefined;
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(voxelSize(grid) / 10)), 0), 20);
  const unit = symbolOfUnit(grid.metresPerUnit)?.replace('um', 'µm') ?? '';
  return `${grid.space ?? 'At'} ${formatValue(point, decimals)} ${unit}`.trim();
}
