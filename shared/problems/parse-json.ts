import {
  type ParseError,
  type ParseErrorCode,
  parseTree,
  getNodeValue,
  printParseErrorCode,
} from 'jsonc-parser';
import { InputError } from './input-error';

/** No format of ours nests a tenth as deep; the limit keeps recursive code off the end of the stack. */
export const maxJsonDepth = 200;

/** Parses JSON as people write it, with comments and trailing commas. An error gives line and column. */
export function parseJson(text: string): unknown {
  checkDepth(text);
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (text.trim() === '') throw new InputError('The file is empty.');
    const error = errors.at(0);
    if (error) throw new InputError(`${placeOf(text, error.offset)}: ${inWords(error.error)}.`);
    return tree && getNodeValue(tree);
  }
}

/** "line 3, column 14" for an offset into a text. */
export function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function inWords(code: ParseErrorCode): string {
  return printParseErrorCode(code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

function checkDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const letter = text[i];
    if (inString) {
      if (letter === '\\') i++;
      else if (letter === '"') inString = false;
    } else if (letter === '"') inString = true;
    else if (letter === '/') i = endOfComment(text, i);
    else if (letter === ']' || letter === '}') depth--;
    else if ((letter === '[' || letter === '{') && ++depth > maxJsonDepth) {
      throw new InputError(`${placeOf(text, i)}: nested deeper than the limit of ${maxJsonDepth} levels.`);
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
