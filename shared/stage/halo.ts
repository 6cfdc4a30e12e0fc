import { Color } from 'three';

/** The colour of the thin outline that keeps text of this colour readable on any background. */
export function haloFor(color: string): string {
  const { r, g } = new Color(color);
  // Roughly its luminance, to which blue adds little.
  return r + 3 * g > 0.7 ? '#1b1d22' : '#fff';
}
