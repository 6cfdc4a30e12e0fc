import type { EasingName } from '../../document/timing';

/** Takes the share of the time that has passed, and gives the share of the way. Both go from 0 to 1. */
export type Easing = (time: number) => number;

export const easings: Readonly<Record<EasingName, Easing>> = {
  smooth: (time) => time * time * (3 - 2 * time),
  linear: (time) => time,
  easeIn: (time) => time ** 3,
  easeOut: (time) => 1 - (1 - time) ** 3,
  /** Swings past the end by about a tenth, and comes to rest on it. */
  spring: (time) => 1 - Math.exp(-3 * time) * (1 - time) ** 2 * Math.cos(3 * Math.PI * time ** 1.2),
  /** Falls onto the end and bounces twice, each time for half as long and a quarter as high. */
  bounce(time) {
    const fall = time / 0.4;
    if (fall < 1) return fall ** 2;
    const [middle, half] = fall < 2 ? [1.5, 0.5] : [2.25, 0.25];
    return 1 - half ** 2 + (fall - middle) ** 2;
  },
};

/** An easing that starts from rest, made to start with some speed. At a speed of 1, the way would take all the time. */
export function fromSpeed(ease: Easing, speed: number): Easing {
  // Any faster, and `smooth` would swing past its end.
  const slope = Math.min(Math.max(speed, 0), 3);
  return (time) => ease(time) + slope * time * (1 - time) ** 2;
}
