import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** The `uses` of the frozen program, whose imports are answered from `modules`. */
export function usesOfProgram(modules) {
  const source = readFileSync('test/fixtures/version-1/programs/core.ts', 'utf8');
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  new Function('exports', 'require', ts.transpile(source, compilerOptions))(exports, (name) => modules[name]);
  return exports.uses;
}
