import type { Feature } from '../../core/feature';
import { Inspector } from './inspector';

export const inspectorFeature: Feature = {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'rightTop', content: Inspector }],
};
