import { fixedDistance } from './fixed-distance';
import { follow } from './follow';
import { lookAt } from './look-at';
import { reach } from './reach';

export const kinds = [lookAt, follow, fixedDistance, reach];
