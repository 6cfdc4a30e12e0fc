import { field, type PropsOf } from '../../../document/fields';
import type { Widget } from '../../../stage/widget';
import type { GreyWindow } from '../../../volume/volume';
import { firstWindow } from '../../../volume/windows';
import { lengthField } from '../../common/length-field';
import { scans, volumeField, volumeOf } from '../scan';

export const sliceFields = {
  volume: volumeField,
  width: lengthField(4, 'The width of the rectangle, before its scale is applied.'),
  height: lengthField(4, 'The height of the rectangle, before its scale is applied.'),
  window: field.optionalNumber({
    positive: true,
    help: "The range of values from black to white, in data units. By default, the file's own.",
  }),
  level: field.optionalNumber({
    help: "The value that is middle grey, in data units. By default, the file's own.",
  }),
  tinted: field.boolean(false, { help: 'Colours what the transfer function selects, in every channel.' }),
  crosshair: field.boolean(false, {
    help: "Shares a crosshair with the volume's other slices that have one. A click moves them through that point, and a right drag sets the window of all.",
  }),
  radius: lengthField(0.012, 'Half the thickness of its border.'),
};

export type Slice = Widget<PropsOf<typeof sliceFields>>;

const firstWindows = new WeakMap<object, GreyWindow>();

/** Its own window and level, with those of the scan for what it leaves open. */
export function windowOf(slice: Slice): Partial<GreyWindow> {
  const { window, level } = slice.props;
  const scan = window === undefined || level === undefined ? scans.of(volumeOf(slice)) : undefined;
  if (!scan) return { window, level };
  const first = firstWindows.get(scan.histogram) ?? firstWindow(scan);
  firstWindows.set(scan.histogram, first);
  return { window: window ?? first.window, level: level ?? first.level };
}
