import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './root.js';
import { runNode } from './run.js';

const folder = join(root, 'dist/library/types');
const entries = ['shared/core.d.ts', 'src-renderer/runtime/three.d.ts', 'src-renderer/react/react.d.ts'];
const relativeImport = /(from |import\()['"](\.[^'"]*)['"]/g;

/** Keeps only the declarations that the entry points lead to, with the file endings that Node's resolution needs. */
export function writeLibraryTypes() {
  runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.library.json');
  const kept = new Set(entries.map((entry) => join(folder, entry)));
  for (const file of kept) {
    const text = readFileSync(file, 'utf8');
    for (const [, , path] of text.matchAll(relativeImport)) kept.add(join(dirname(file), `${path}.d.ts`));
    writeFileSync(file, text.replace(relativeImport, "$1'$2.js'"));
  }
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith('.d.ts') && !kept.has(join(folder, name))) rmSync(join(folder, name));
  }
}
