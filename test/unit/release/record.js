// Writes what the release does with the frozen inputs: `node test/unit/release/record.js BUILT_CHECKOUT_OF_IT`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flagsIn, outcomeOf } from './commands.js';
import { releasedKinds } from './kinds.js';
import { plain, play } from './play.js';
import { usesOfProgram } from './program.js';

const inRelease = (path) => resolve(process.argv[2], path);
const core = await import(pathToFileURL(inRelease('dist/library/core.js')));
const three = await import(pathToFileURL(inRelease('node_modules/three/build/three.module.js')));
const folder = 'test/fixtures/version-1';

/** One entry to a line. */
function writeTable(name, table) {
  const lines = Object.entries(table).map((entry) => entry.map((part) => JSON.stringify(part)).join(': '));
  writeFileSync(`${folder}/${name}`, `{\n${lines.join(',\n')}\n}\n`);
}

/** `signals` has the last value of each signal, and `repeats` the counts of those emitted more than once. */
function storedStep(event, { used, counts, valueOf }) {
  const signals = Object.keys(counts).map((signal) => [signal, valueOf(signal)]);
  const repeats = Object.entries(counts).filter(([, count]) => count > 1);
  return {
    event,
    used,
    ...(signals.length > 0 && { signals: Object.fromEntries(signals) }),
    ...(repeats.length > 0 && { repeats: Object.fromEntries(repeats) }),
  };
}

for (const file of readdirSync(`${folder}/gestures`)) {
  const path = `${folder}/gestures/${file}`;
  const scene = readFileSync(`${folder}/${file.replace('.json', '.widgets.json')}`, 'utf8');
  const { viewport, takes } = JSON.parse(readFileSync(path, 'utf8'));
  const { items } = core.createStage(scene);
  const names = Object.fromEntries(items.map(({ kind }) => [kind.type, Object.keys(kind.signals)]));
  const recorded = takes.map(({ name, camera, steps }) => {
    const events = steps.map(({ event }) => event);
    const outcome = play(core, scene, { viewport, names }, { camera, events });
    return { name, camera, ...outcome, steps: outcome.steps.map((step, i) => storedStep(events[i], step)) };
  });
  const text = JSON.stringify({ viewport, names, takes: recorded });
  writeFileSync(path, `${text.replace(/\{"event":|\{"name":"[^"]*","(camera|steps)"/g, '\n$&')}\n`);
}

writeTable('kinds.json', releasedKinds(core));

const results = {};
for (const [name, use] of Object.entries(usesOfProgram({ 'widgetry/core': core, three })))
  results[name] = plain(await use());
writeTable('programs/core.json', results);

const run = (...words) =>
  spawnSync(process.execPath, [inRelease('dist/cli/widgetry.js'), ...words], { encoding: 'utf8' });
const commands = JSON.parse(readFileSync(`${folder}/commands.json`, 'utf8'));
for (const command of Object.keys(commands)) {
  const temporary = mkdtempSync(join(tmpdir(), 'widgetry-'));
  commands[command] = plain(await outcomeOf(run, command, temporary));
  rmSync(temporary, { recursive: true });
}
writeTable('commands.json', commands);

const names = ['validate', 'replay', 'export', 'render', 'info', 'transfer'];
const helps = ['--help', ...names.map((name) => `${name} --help`)];
writeTable(
  'flags.json',
  Object.fromEntries(helps.map((help) => [help, flagsIn(run(...help.split(' ')).stdout)])),
);
