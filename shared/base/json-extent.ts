import { InputError } from './input-error';

/** No format of ours nests a tenth as deep; the limit keeps recursive code off the end of the stack. */
const maxJsonDepth = 200;
/** Parsed, this many still fit in a few hundred megabytes. */
const mostValues = 4_000_000;

/** "line 3, column 14" for an offset into a text. */
export function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** Refuses a text of JSON that is too large or too deeply nested to parse safely. */
export function checkExtent(text: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const letter = text[i];
    if (inString) {
      if (letter === '\\') i++;
      else if (letter === '"') inString = false;
    } else if (letter === '"') inString = true;
    else if (letter === '/') i = endOfComment(text, i);
    else if (letter === ']' || letter === '}') depth--;
    else if (letter === '[' || letter === '{' || letter === ',') {
      if (++values > mostValues)
        throw new InputError(`The file holds more than the limit of ${mostValues} values.`);
      if (letter !== ',' && ++depth > maxJsonDepth) {
        throw new InputError(`${placeOf(text, i)}: nested deeper than the limit of ${maxJsonDepth} levels.`);
      }
    }
  }
}

function endOfComment(text: string, start: number): number {
  const next = text[start + 1];
  if (next !== '/' && next !== '*') return start;
  const closing = next === '/' ? /[\r\n]/g : /\*\//g;
  closing.lastIndex = start + 2;
  return closing.test(text) ? closing.lastIndex - 1 : text.length;
}
