import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MathUtils } from 'three';
import { build } from 'vite';
import { expect, test } from './harness';
import { electronPath, root } from './harness/engines';

const length = 2 ** 20;
const versions = ['a', 'b'].map((letter) => letter.repeat(length));
const asNode = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };

/** The app's own save code, bundled to run by itself. */
async function setUpSaver(folder: string) {
  const output = { format: 'cjs', entryFileNames: 'saver.cjs' } as const;
  const options = { ssr: 'test/e2e/harness/endless-saver.ts', outDir: folder, rolldownOptions: { output } };
  await build({ configFile: false, root, logLevel: 'error', build: options });
  const project = join(folder, 'project');
  const file = join(project, 'scene.widgets.json');
  mkdirSync(project);
  writeFileSync(file, versions[0]);
  return { project, file, words: [join(folder, 'saver.cjs'), file, String(length)] };
}

test.describe('the save code', { tag: '@reliability' }, () => {
  test('killed at 100 seeded points, leaves the old or the new version, whole', async ({ folder }) => {
    const { project, file, words } = await setUpSaver(folder);
    const found = new Set<number>();
    for (let seed = 1; seed <= 100; seed++) {
      const saver = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
      await once(saver.stdout, 'data');
      // The point of death: up to 25 ms in, which spans several saves.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MathUtils.seededRandom(seed) * 25);
      saver.kill('SIGKILL');
      await once(saver, 'exit');
      found.add(versions.indexOf(readFileSync(file, 'latin1')));
    }
    expect([...found].sort()).toEqual([0, 1]);
    const draftsLeft = readdirSync(project).length - 1;
    expect(draftsLeft, 'kills that fell in the middle of a save').toBeGreaterThan(0);
  });

  test('keeps the old file when the disk fills or the folder is read-only', async ({ folder }) => {
    test.skip(process.platform === 'win32', 'needs ulimit and file modes');
    const { project, file, words } = await setUpSaver(folder);
    const options = { env: asNode, encoding: 'utf8', timeout: 30_000 } as const;

    // Past this limit the system takes part of a write and refuses the rest, as a full disk does.
    const limited = ['-c', 'trap "" XFSZ; ulimit -f 64; exec "$@"', 'sh', electronPath!, ...words];
    expect(spawnSync('sh', limited, options).stderr).toContain(
      'Cannot write "scene.widgets.json": the disk has no room',
    );

    chmodSync(folder, 0o755);
    chmodSync(file, 0o666);
    chmodSync(project, 0o555);
    const refused = spawnSync(electronPath!, words, { ...options, env: { ...asNode, SAVE_AS_NOBODY: '1' } });
    chmodSync(project, 0o755);
    expect(refused.stderr).toContain('Cannot write "scene.widgets.json": permission is denied.');

    expect(readdirSync(project)).toEqual(['scene.widgets.json']);
    expect(versions.indexOf(readFileSync(file, 'latin1'))).toBe(0);
  });
});
