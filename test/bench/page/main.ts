import { timeVolume } from './volumes';

Object.assign(window, { measurements: { timeVolume } });
