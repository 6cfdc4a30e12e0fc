// Fails if folders import each other in a circle, or against the order of the layers. Type imports count too.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brokenLayers } from './layers.js';
import { root } from './root.js';

const paths = ['shared', 'src-main', 'src-renderer'].flatMap((top) =>
  readdirSync(join(root, top), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => `${top}/${name.replaceAll('\\', '/')}`),
);
const problems = brokenLayers(new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')])));
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
