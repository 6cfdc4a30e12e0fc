import { readFileSync } from 'node:fs';
import * as three from 'three';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import * as core from '../../../shared/core';
import { releasedKinds } from './kinds.js';
import { snappedTo } from './near';
import { plain } from './play.js';
import { usesOfProgram } from './program.js';

const folder = 'test/fixtures/version-1';
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

describe('a program written against the release gets the same results', () => {
  const uses = usesOfProgram({ 'widgetry/core': core, three });
  test.each(Object.entries(readJson(`${folder}/programs/core.json`)))('%s', async (name, result) => {
    expect(snappedTo(result, plain(await uses[name]()))).toEqual(result);
  });
});

test('every released kind keeps its fields, defaults, signals and slots', () => {
  const released = readJson(`${folder}/kinds.json`);
  // The gizmo has gained a handle, the ring that faces the camera.
  released['widgets gizmo'].fields.bindings.push({ input: 'left', part: 'turnView', behavior: 'rotate' });
  expect(plain(releasedKinds(core))).toMatchObject(released);
});

test('the built declarations have every released name, and the programs compile against them', () => {
  const program = ts.createProgram([`${folder}/programs/core.ts`, `${folder}/programs/three.ts`], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    skipLibCheck: true,
    types: [],
  });
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');

  const checker = program.getTypeChecker();
  const { exports } = readJson('package.json');
  const missing = readFileSync(`${folder}/exports.txt`, 'utf8')
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [module, name, ...members] = line.replace(':', '').split(' ');
      const file = program.getSourceFile(exports[module.replace('widgetry', '.')].types);
      const alias = checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file));
      if (!alias) return `${module} ${name}`;
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
      return members
        .filter((member) => !types.some((type) => checker.getPropertyOfType(type, member)))
        .map((member) => `${module} ${name}.${member}`);
    });
  expect(missing).toEqual([]);
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(['./scene.schema.json', './package.json']));
});
