import type { Feature } from '../app/feature';
import { Inspector } from './inspector';

export const inspectorFeature: Feature = {
  panels: [{ id: 'inspector', title: 'Inspector', area: 'rightTop', content: Inspector }],
};
