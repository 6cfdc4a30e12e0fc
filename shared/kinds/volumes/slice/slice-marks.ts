import type { Plane, Vector3 } from 'three';
import type { ControlPicture } from '../../../stage/controls/control-picture';
import { cornersOf, type PlacedShape, placedParts } from '../../../stage/parts';
import type { Pixel } from '../../../stage/view';
import type { Widget } from '../../../stage/widget';
import { measuredInFields } from '../../common/true-measures';
import { protractor } from '../../ready-made/protractor';
import { planeOf } from './crosshair';
import type { Slice } from './slice-fields';
import { layerThicknessOf } from './slice-gestures';

type Marks = { [List in 'lines' | 'dots' | 'labels']: ControlPicture[List][number][] };

/** The thickness of a slice, as a share of its width, until its scan has been read. */
const unreadThickness = 0.002;

const measures = ({ kind }: Widget): boolean =>
  kind.fields.volume === measuredInFields.volume || kind === protractor;

/** A widget's own parts and those of its pieces, without those of other widgets that were put into it. */
function partsOf(widget: Widget): PlacedShape[] {
  const pieces = widget.children.filter(({ owner }) => owner && owner !== widget.owner);
  const own = [widget, ...pieces.flatMap((piece) => [piece, ...piece.descendants])];
  return own.flatMap((each) => placedParts(each));
}

function crossingOf(plane: Plane, start: Vector3, end: Vector3): Vector3 | undefined {
  const from = plane.distanceToPoint(start);
  const to = plane.distanceToPoint(end);
  return from > 0 === to > 0 ? undefined : start.clone().lerp(end, from / (from - to));
}

/**
 * What a flat view draws of the widgets that measure, such as rulers. One that lies in the slice's layer of voxels is
 * drawn whole, with its reading. Of any other, a line that meets the layer is dashed, with a dot where they meet.
 */
export function marksOn(slice: Slice, pixelOf: (point: Vector3) => Pixel): Marks {
  const plane = planeOf(slice);
  const thickness = layerThicknessOf(slice) ?? unreadThickness * slice.props.width;
  const isInLayer = (point: Vector3): boolean => Math.abs(plane.distanceToPoint(point)) <= thickness / 2;
  const marks: Marks = { lines: [], dots: [], labels: [] };
  const widgets = slice.stage.allWidgets().filter(measures);
  for (const parts of widgets.map(partsOf)) {
    const isWhole = parts.every((part) => !('start' in part) || cornersOf(part).every(isInLayer));
    for (const part of parts) {
      const { color } = part;
      if ('start' in part) {
        const ends = [part.start, part.end];
        const meeting = ends.find(isInLayer) ?? crossingOf(plane, part.start, part.end);
        const isDashed = !ends.every(isInLayer);
        if (!meeting) continue;
        marks.lines.push({ color, from: pixelOf(part.start), to: pixelOf(part.end), isDashed });
        if (isDashed) marks.dots.push({ color, at: pixelOf(meeting) });
      } else if (part.shape === 'ball' && isWhole && isInLayer(part.center))
        marks.dots.push({ color, at: pixelOf(part.center) });
      else if (part.shape === 'label' && isWhole)
        marks.labels.push({ text: part.text, at: pixelOf(part.center) });
    }
  }
  return marks;
}
