import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from './input-error';
import { checkExtent, placeOf } from './json-extent';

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
