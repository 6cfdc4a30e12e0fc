import type { Kind } from '../stage/kind';
import { angle } from './actions/angle';
import { camera } from './actions/camera';
import { clipPlane } from './actions/clip-plane';
import { cropBox } from './actions/crop-box';
import { distance } from './actions/distance';
import { join } from './actions/join';
import { lighting } from './actions/light';
import { mapping } from './actions/mapping';
import { output } from './actions/output';
import { setProperty } from './actions/set-property';
import { showPage } from './actions/show-page';
import { split } from './actions/split';
import { transformModel } from './actions/transform-model';
import { button } from './controls/button';
import { choice } from './controls/choice';
import { image } from './controls/image';
import { label } from './controls/label';
import { page } from './controls/page';
import { panel } from './controls/panel';
import { border, coordinates, style } from './controls/registry';
import { sliderControl } from './controls/slider';
import { textField } from './controls/text-field';
import { toggle } from './controls/toggle';
import { model } from './models/model';
import { arrow } from './ready-made/arrow';
import { box } from './ready-made/box';
import { dial } from './ready-made/dial';
import { gizmo } from './ready-made/gizmo/gizmo';
import { light } from './ready-made/light';
import { polyline } from './ready-made/polyline';
import { probe } from './ready-made/probe';
import { protractor } from './ready-made/protractor';
import { rake } from './ready-made/rake';
import { ruler } from './ready-made/ruler';
import { slider } from './ready-made/slider';
import { contentSurface } from './widgets/content-surface';
import { edge } from './widgets/edge';
import { frame } from './widgets/frame';
import { group } from './widgets/group';
import { node } from './widgets/node';
import { polygon } from './widgets/polygon';
import { surface } from './widgets/surface';

/** The built-in kinds that need no code for volumes, under the headings of the palette and of the reference. */
export const plainKindGroups: Readonly<Record<string, readonly Kind[]>> = {
  Basic: [node, edge, polygon, frame, surface, contentSurface, group],
  'Ready-made': [slider, dial, arrow, rake, box, ruler, protractor, polyline, probe, light, gizmo],
  Data: [model],
  Actions: [
    ...[clipPlane, cropBox, lighting, camera, setProperty, transformModel],
    ...[distance, angle, mapping, split, join, showPage, output],
  ],
  Controls: [page, panel, label, image, button, toggle, sliderControl, choice, textField],
  Registry: [style, border, coordinates],
};
