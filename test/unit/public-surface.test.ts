import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  ([, { types }]) => types,
);
const program = ts.createProgram(
  entries.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();

const isOurs = ({ name, declarations }) =>
  !name.startsWith('#') &&
  name !== 'prototype' &&
  declarations?.[0].getSourceFile().fileName.includes('dist/library');

/** Every export of the built package, with its members. */
const exported = entries.flatMap(([path, { types }]) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types))).map((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)]
      .flatMap((type) => checker.getPropertiesOfType(type))
      .filter(isOurs);
    return { name: `widgetry${path.slice(1)} ${alias.name}`, symbol, members };
  }),
);

test("the library's public surface is the one that is promised", async () => {
  const typeOf = (symbol) =>
    checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, ts.TypeFormatFlags.NoTruncation);
  const lines = exported.flatMap(({ name, symbol, members }) => [
    `${name}${symbol.flags & ts.SymbolFlags.Function ? typeOf(symbol) : ''}`,
    ...members.map((member) => `  ${member.name}: ${typeOf(member)}`),
  ]);
  await expect(
    `${lines.join('\n').replace(/<Readonly<Record<string, unknown>>, Readonly<Record<string, unknown>>>/g, '')}\n`,
  ).toMatchFileSnapshot('public-surface.txt');
});

test('every export and member has TSDoc, and every function and class an example', () => {
  const hasText = (symbol) => symbol.getDocumentationComment(checker).length > 0;
  const needsExample = (symbol) => symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class);
  const hasExample = (symbol) => symbol.getJsDocTags(checker).some(({ name }) => name === 'example');
  const lacking = exported.flatMap(({ name, symbol, members }) => [
    ...(hasText(symbol) ? [] : [name]),
    ...(needsExample(symbol) && !hasExample(symbol) ? [`${name}: example`] : []),
    ...members.filter((member) => !hasText(member)).map((member) => `${name}.${member.name}`),
  ]);
  expect(lacking).toEqual([]);
});
