import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';

function contentOf(path) {
  if (path.endsWith('.png')) {
    const { width, height, data } = decode(readFileSync(path));
    return { width, height, mean: data.reduce((sum, byte) => sum + byte, 0) / data.length };
  }
  // Compressed voxels depend on the compressor.
  if (path.endsWith('.nrrd')) return readFileSync(path, 'latin1').split('\n')[0];
  return parsed(readFileSync(path, 'utf8').replace(/;base64,[\w+/=]+/g, ';base64'));
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * Runs a command line in which `IN` is the folder of frozen inputs and `OUT` an empty one within `folder`.
 * Gives its status, its standard output, and the files that it wrote.
 */
export async function outcomeOf(run, command, folder) {
  const input = join(folder, 'in');
  const output = join(folder, 'out');
  cpSync('test/fixtures/version-1', input, { recursive: true, filter: (path) => !path.endsWith('gestures') });
  mkdirSync(output);
  const words = command.split(' ').map((word) => word.replace(/^IN/, input).replace(/^OUT/, output));
  const { status, stdout } = await run(...words);
  const files = readdirSync(output, { recursive: true })
    .filter((name) => statSync(join(output, name)).isFile())
    .map((name) => [name.replaceAll('\\', '/'), contentOf(join(output, name))]);
  return { status, stdout: parsed(stdout.replaceAll(input, 'IN')), files: Object.fromEntries(files) };
}

export const flagsIn = (help) => help.match(/(?<=^ {2}|, )--?[a-zA-Z]+/gm);
