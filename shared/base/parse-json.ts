import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from './input-error';

/** No format of ours nests a tenth as deep; the limit keeps recursive code off the end of the stack. */
const maxJsonDepth = 200;
/** Parsed, this many still fit in a few hundred megabytes. */
const mostValues = 4_000_000;

/** Parses JSON as people write it, with comments and trailing commas. An error gives line and column. */
export function parseJson(text: string): unknown {
  checkExtent(text);
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === '') throw new InputError('The file is empty.');
    return JSON.parse(strictJson(text));
  }
}

/** "line 3, column 14" for an offset into a text. */
function placeOf(text: string, offset: number): string {
  let [line, start] = [1, 0];
  for (const end of text.slice(0, offset).matchAll(/\r\n|\r|\n/g))
    [line, start] = [line + 1, end.index + end[0].length];
  return `line ${line}, column ${offset - start + 1}`;
}

/** The same values with nothing between them, which takes far less memory than a tree of tokens. */
function strictJson(text: string): string {
  const tokens: string[] = [];
  const copy = (offset: number, length: number): void =>
    void tokens.push(text.slice(offset, offset + length));
  const close = (offset: number): void => {
    if (tokens.at(-1) === ',') tokens.pop();
    copy(offset, 1);
  };
  const copyAfter = (_value: unknown, offset: number, length: number): void => copy(offset, length);
  const onError = (code: ParseErrorCode, offset: number): void => {
    throw new InputError(
      `${placeOf(text, offset)}: ${printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()}.`,
    );
  };
  visit(
    text,
    {
      ...{ onObjectBegin: copy, onArrayBegin: copy, onObjectEnd: close, onArrayEnd: close },
      ...{ onObjectProperty: copyAfter, onLiteralValue: copyAfter, onSeparator: copyAfter, onError },
    },
    { allowTrailingComma: true },
  );
  return tokens.join('');
}

function checkExtent(text: string): void {
  let [depth, values] = [0, 0];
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
