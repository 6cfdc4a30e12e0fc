import { angle } from '../actions/angle';
import { camera } from '../actions/camera';
import { clipPlane } from '../actions/clip-plane';
import { cropBox } from '../actions/crop-box';
import { distance } from '../actions/distance';
import { join } from '../actions/join';
import { lighting } from '../actions/light';
import { mapping } from '../actions/mapping';
import { output } from '../actions/output';
import { setProperty } from '../actions/set-property';
import { showPage } from '../actions/show-page';
import { split } from '../actions/split';
import { transformModel } from '../actions/transform-model';
import { button } from '../overlay/kinds/button';
import { choice } from '../overlay/kinds/choice';
import { image } from '../overlay/kinds/image';
import { label } from '../overlay/kinds/label';
import { page } from '../overlay/kinds/page';
import { panel } from '../overlay/kinds/panel';
import { sliderControl } from '../overlay/kinds/slider';
import { textField } from '../overlay/kinds/text-field';
import { toggle } from '../overlay/kinds/toggle';
import { border, coordinates, style } from '../overlay/registry';
import type { Kind } from '../widgets/kind';
import { contentSurface } from '../widgets/kinds/content-surface';
import { edge } from '../widgets/kinds/edge';
import { frame } from '../widgets/kinds/frame';
import { group } from '../widgets/kinds/group';
import { model } from '../widgets/kinds/model';
import { node } from '../widgets/kinds/node';
import { polygon } from '../widgets/kinds/polygon';
import { surface } from '../widgets/kinds/surface';
import { arrow } from '../widgets/ready-made/arrow';
import { box } from '../widgets/ready-made/box';
import { dial } from '../widgets/ready-made/dial';
import { gizmo } from '../widgets/ready-made/gizmo';
import { light } from '../widgets/ready-made/light';
import { polyline } from '../widgets/ready-made/polyline';
import { probe } from '../widgets/ready-made/probe';
import { protractor } from '../widgets/ready-made/protractor';
import { rake } from '../widgets/ready-made/rake';
import { ruler } from '../widgets/ready-made/ruler';
import { slider } from '../widgets/ready-made/slider';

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
