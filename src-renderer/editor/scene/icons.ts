import {
  ArrowRightLeft, Blend, Box, Boxes, Camera, ChartSpline, Combine, Component, Crop, Crosshair, FileQuestionMark, Frame, Grid3x3, Group,
  Image, Layers, Lightbulb, ListChecks, LogOut, type LucideIcon, Merge, Minus, MousePointerClick, Move3d, MoveUpRight, Palette, PanelTop,
  Pentagon, Pipette, RotateCw, Ruler, Scan, Scissors, Settings2, SlidersHorizontal, Spline, Split, Square, SquareDashed, SquareDot,
  StickyNote, SwatchBook, TextCursorInput, ToggleRight, TriangleRight, Type, Circle, Ellipsis,
} from 'lucide-react';
import { componentIdOf } from '../../../shared/scene/document';
import type { Kind } from '../../../shared/widgets/kind';

const icons = new Map<string, LucideIcon>(
  Object.entries({
    ...{ node: Circle, edge: Minus, polygon: Pentagon, frame: Frame, surface: Square, contentSurface: SquareDot, group: Group },
    ...{ slider: SlidersHorizontal, dial: RotateCw, arrow: MoveUpRight, rake: Ellipsis, box: Box, ruler: Ruler },
    ...{ protractor: TriangleRight, polyline: Spline, probe: Crosshair, light: Lightbulb, gizmo: Move3d },
    ...{ volume: Scan, model: Boxes, transferView: ChartSpline, clipPlane: Scissors, cropBox: Crop, transferFunction: Blend },
    ...{ preset: SwatchBook, sample: Pipette, camera: Camera, setProperty: Settings2, transformModel: Move3d },
    ...{ distance: Ruler, angle: TriangleRight, mapping: ArrowRightLeft, split: Split, join: Merge, showPage: Layers, output: LogOut },
    ...{ page: StickyNote, panel: PanelTop, label: Type, image: Image, button: MousePointerClick, toggle: ToggleRight },
    ...{ choice: ListChecks, textField: TextCursorInput, style: Palette, border: SquareDashed, coordinates: Grid3x3 },
  }),
);

const byList = { widgets: FileQuestionMark, actions: Combine, controls: FileQuestionMark, registry: FileQuestionMark };

export function iconOf({ type, list }: Kind): LucideIcon {
  return componentIdOf(type) === undefined ? (icons.get(type) ?? byList[list]) : Component;
}
