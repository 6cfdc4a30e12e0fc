import { InputError } from '../../shared/base/input-error';
import type { View } from '../../shared/stage/view';
import type { Widget } from '../../shared/stage/widget';
import type { Display, Surroundings } from './display';

/** Gives the view of the frame that is being drawn. */
type FrameView = () => View | undefined;

type DisplayClass = new (widget: Widget<never>, surroundings: Surroundings, frameView: FrameView) => Display;

/** The displays that a kind can ask for by name. The code of each is loaded when it is first needed. */
const builtInDisplays = new Map<string, () => Promise<DisplayClass>>([
  ['volume', async () => (await import('./volume/volume-widget')).VolumeWidgetDisplay],
  ['slice', async () => (await import('./volume/slice-display')).SliceDisplay],
  ['model', async () => (await import('./model/model-display')).ModelDisplay],
  ['transferPlot', async () => (await import('./transfer/plot-display')).PlotDisplay],
]);

/** Makes the display that a widget's kind names. */
export async function createBuiltInDisplay(
  widget: Widget,
  surroundings: Surroundings,
  frameView: FrameView,
): Promise<Display> {
  const { display, type } = widget.kind;
  const name = String(display);
  const load = builtInDisplays.get(name);
  if (!load) throw new InputError(`The kind "${type}" asks for the display "${name}", which does not exist.`);
  return new (await load())(widget as Widget<never>, surroundings, frameView);
}
