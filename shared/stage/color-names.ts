import { Color } from 'three';
import { entryOf } from '../base/json';

/** `#4682b4` for the CSS name "Steel blue", however it is spaced or capitalised. */
export function colorNamed(text: string): string | undefined {
  const value = entryOf<number>(Color.NAMES, text.toLowerCase().replaceAll(' ', ''));
  return value === undefined ? undefined : `#${value.toString(16).padStart(6, '0')}`;
}
