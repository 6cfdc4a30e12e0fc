import { formulaConstants, formulaFunctions } from '../../../../shared/kinds/formulas/functions';

export interface Suggestion {
  readonly name: string;
  /** As it is written, such as `clamp(x, min, max)`. */
  readonly label: string;
  readonly help: string;
  /** What takes the place of the word that is being typed. */
  readonly text: string;
}

const functions = Object.entries(formulaFunctions).map(([name, { takes, help }]): Suggestion => ({
  name,
  label: `${name}(${takes.join(', ')})`,
  help,
  text: `${name}(`,
}));

const plain = (name: string, help: string): Suggestion => ({ name, label: name, help, text: name });

const constants = [
  ...Object.entries(formulaConstants).map(([name, { help }]) => plain(name, help)),
  plain('true', 'A condition that holds.'),
  plain('false', 'A condition that does not hold.'),
];

/** The text before the caret, with all that is in quotes blanked out. Undefined if the caret is in quotes. */
function codeBefore(text: string, caret: number): string | undefined {
  const code = text
    .slice(0, caret)
    .replace(/'(\\.|[^'\\])*'|"(\\.|[^"\\])*"/g, (quoted) => ' '.repeat(quoted.length));
  return /['"]/.test(code) ? undefined : code;
}

/** What the word before the caret could become, and where that word starts. The formula's own inputs come first. */
export function suggestionsAt(
  text: string,
  caret: number,
  inputs: readonly string[],
): { start: number; suggestions: Suggestion[] } {
  const word = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_]*$/u.exec(codeBefore(text, caret) ?? '')?.[0] ?? '';
  const isAtEndOfWord = word !== '' && !/^[\p{L}\d_(]/u.test(text.slice(caret));
  const all = [...inputs.map((name) => plain(name, 'An input of this formula.')), ...functions, ...constants];
  const fitting = all.filter(
    ({ name, text }) => name.toLowerCase().startsWith(word.toLowerCase()) && text !== word,
  );
  return { start: caret - word.length, suggestions: isAtEndOfWord ? fitting : [] };
}

/** The innermost function between whose brackets the caret is. */
export function functionAround(text: string, caret: number): Suggestion | undefined {
  const open: string[] = [];
  for (const [token, name] of (codeBefore(text, caret) ?? '').matchAll(/(\w*)\s*\(|\)/g)) {
    if (token === ')') open.pop();
    else open.push(name);
  }
  const innermost = open.findLast((name) => name !== '');
  return functions.find(({ name }) => name === innermost);
}
