import { colorRamp } from './color-ramp';
import { delay } from './delay';
import { gate } from './gate';
import { input } from './input';
import { savedView } from './saved-view';
import { states } from './states';
import { stopwatch } from './stopwatch';
import { timer } from './timer';
import { variable } from './variable';
import { when } from './when';

export const kinds = [states, variable, gate, when, delay, timer, stopwatch, colorRamp, savedView, input];
