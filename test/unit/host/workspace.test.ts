import {
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ChosenFiles } from '../../../src-main/projects/chosen-files';
import { SharedProjects } from '../../../src-main/projects/shared-projects';
import { Workspace } from '../../../src-main/projects/workspace';
import { temporaryFolder } from '../temporary-folder';

const disk = () =>
  temporaryFolder({
    'project/scene.json': 'first',
    'project/data/own.raw': 'own',
    'scans/scan.raw': 'scan',
    'scans/other.raw': 'other',
    'private/diary': 'secret',
    'elsewhere/deep/note': '',
  });

/** One run of the app on this disk, or with `shared` another window of a run. */
function run(at: ReturnType<typeof disk>, { consents = false, shared = new SharedProjects(at('app')) } = {}) {
  const files = new ChosenFiles((token) => token);
  const askConsent = vi.fn(async () => consents);
  const onDiskChange = vi.fn();
  const workspace = new Workspace({ shared, files, askConsent, onDiskChange });
  onTestFinished(async () => void (await workspace.open(null)));
  const choose = async (name: string) => (await workspace.choose([at(name)]))[0].token;
  return {
    workspace,
    shared,
    askConsent,
    onDiskChange,
    choose,
    target: async (name: string) => (await files.addTarget(at(name))).token,
    async open(name: string) {
      const file = await choose(name);
      await workspace.readScene(file);
      return (await workspace.open(file))!.token;
    },
    async read(storedPath: string) {
      const file = await workspace.resolve(storedPath);
      return file && new TextDecoder().decode(await workspace.folderOf(file.token).read(file.name));
    },
  };
}

describe('what a project may read', () => {
  test('its own folder, also after a move; a missing file or a URL is simply not there', async () => {
    const at = disk();
    renameSync(at('project'), at('moved'));
    const app = run(at);
    await app.open('moved/scene.json');
    expect(await app.read('data/own.raw')).toBe('own');
    expect(await app.read('data/gone.raw')).toBeNull();
    expect(await app.read('https://scans.invalid/scan.raw')).toBeNull();
    expect(app.askConsent).not.toHaveBeenCalled();
  });

  test('nothing outside once the user has refused, who is asked only once', async () => {
    const at = disk();
    symlinkSync(at('private'), at('project/link'), 'junction');
    const app = run(at);
    await app.open('project/scene.json');
    const ways = ['../private/diary', at('private/diary'), 'link/diary', '../scans/scan.raw', '..'];
    await Promise.all(ways.map((way) => expect(app.read(way)).rejects.toThrow('not allowed')));
    const header = await app.workspace.resolve('data/own.raw');
    await expect(app.workspace.folderOf(header!.token).read('../../private/diary')).rejects.toThrow(
      'not allowed',
    );
    expect(app.askConsent).toHaveBeenCalledOnce();
  });

  test('a folder that the user allowed, in later runs too, but for that project alone', async () => {
    const at = disk();
    const first = run(at, { consents: true });
    await first.open('project/scene.json');
    expect([await first.read('../scans/scan.raw'), await first.read('../scans/other.raw')]).toEqual([
      'scan',
      'other',
    ]);
    expect(first.askConsent.mock.calls).toEqual([[at('scans/scan.raw'), at('scans')]]);

    const second = run(at);
    await second.open('project/scene.json');
    expect(await second.read('../scans/scan.raw')).toBe('scan');
    await second.open('project/data/own.raw');
    await expect(second.read('../../scans/scan.raw')).rejects.toThrow('not allowed');
  });

  test('a file that the user chose for it, but not that file’s neighbours', async () => {
    const at = disk();
    const app = run(at);
    const stored = app.workspace.storedPathOf(await app.choose('scans/scan.raw'));
    expect(await app.read(stored)).toBe('scan');
    await expect(app.read(at('scans/other.raw'))).rejects.toThrow('not allowed');
  });

  test('no scene past the size limit', async () => {
    const at = disk();
    truncateSync(at('project/scene.json'), 2 ** 30);
    await expect(run(at).open('project/scene.json')).rejects.toThrow(/larger than the limit of \d+ MiB/);
  });
});

describe('saving', () => {
  test('elsewhere rewrites paths, and carries over the right to read but never makes one', async () => {
    const at = disk();
    const first = run(at);
    await first.open('project/scene.json');
    const chosen = first.workspace.storedPathOf(await first.choose('scans/scan.raw'));
    const target = await first.target('elsewhere/deep/copy.json');
    const paths = await first.workspace.pathsFrom(target, ['data/own.raw', chosen, '../private/diary', '']);
    expect(paths).toEqual(['../../project/data/own.raw', '../../scans/scan.raw', '../../private/diary', '']);
    await first.workspace.save(target, 'copy', false);
    expect(await first.read('data/own.raw')).toBe('own');

    const second = run(at);
    expect(second.shared.history.recent).toEqual([at('elsewhere/deep/copy.json'), at('project/scene.json')]);
    await second.open('elsewhere/deep/copy.json');
    expect([await second.read(paths[0]), await second.read(paths[1])]).toEqual(['own', 'scan']);
    await expect(second.read(paths[2])).rejects.toThrow('not allowed');
  });

  test('into its own folder, renamed while it was open, keeps its paths and finds its files there', async () => {
    const at = disk();
    const app = run(at);
    await app.open('project/scene.json');
    renameSync(at('project'), at('renamed'));
    const target = await app.target('renamed/scene.json');
    expect(await app.workspace.pathsFrom(target, ['data/own.raw'])).toEqual(['data/own.raw']);
    await app.workspace.save(target, 'second', false);
    expect(await app.read('data/own.raw')).toBe('own');
  });

  test('never takes a namesake for a file whose folder has gone', async () => {
    const at = temporaryFolder({ 'a/scene.json': 'a', 'a/scan': 'a', 'b/scene.json': 'b', 'b/scan': 'b' });
    const app = run(at);
    await app.open('a/scene.json');
    renameSync(at('a'), at('away'));
    const target = await app.target('b/copy.json');
    for (const text of ['first save', 'second save']) {
      expect(await app.workspace.pathsFrom(target, ['scan'])).toEqual(['../a/scan']);
      await app.workspace.save(target, text, false);
    }
  });

  test('needs a token for writing: one for reading will not do', async () => {
    const app = run(disk());
    await expect(app.workspace.save(await app.choose('scans/scan.raw'), '', true)).rejects.toThrow(
      'not been chosen',
    );
  });

  test('stops at a change on disk that keeps the size and date, but not at a touch', async () => {
    const at = disk();
    const path = at('project/scene.json');
    const app = run(at);
    const target = await app.open('project/scene.json');
    utimesSync(path, 1, 1);
    expect(await app.workspace.save(target, 'ours', false)).toBe('saved');

    utimesSync(path, 1, 1);
    writeFileSync(path, 'them');
    utimesSync(path, 1, 1);
    expect(await app.workspace.save(target, 'more', false)).toBe('changed-on-disk');
    expect(readFileSync(path, 'utf8')).toBe('them');
    await vi.waitUntil(() => app.onDiskChange.mock.calls.length === 1, 10_000);

    expect(await app.workspace.save(target, 'more', true)).toBe('saved');
    rmSync(path);
    await vi.waitUntil(() => app.onDiskChange.mock.calls.length === 2, 10_000);
    expect(app.onDiskChange.mock.calls.map(([change]) => change)).toEqual(['changed', 'removed']);
  });
});

test('a backup brings back the text, the file and what it could read, beside a damaged one', async () => {
  const at = disk();
  const first = run(at);
  await first.open('project/scene.json');
  const stored = first.workspace.storedPathOf(await first.choose('scans/scan.raw'));
  await first.workspace.backUp({ name: 'scene', text: 'unsaved' });
  expect(await first.workspace.backups.offer()).toEqual([]);
  writeFileSync(at('app/backups/damaged.json'), '{');
  writeFileSync(at('project/scene.json'), 'changed meanwhile');

  const { workspace, read } = run(at);
  const [backup, ...others] = await workspace.backups.offer();
  expect([backup.name, (await workspace.backups.read(backup.token)).text, others]).toEqual([
    'scene',
    'unsaved',
    [],
  ]);
  const target = await workspace.open(backup.token);
  expect(await read(stored)).toBe('scan');
  expect(await workspace.save(target!.token, 'unsaved', false)).toBe('changed-on-disk');
  await expect(workspace.backups.read('../recent')).rejects.toThrow('no such backup');

  await workspace.backUp(null);
  expect(await run(at).workspace.backups.offer()).toEqual([]);
});

describe('two windows', () => {
  const twoWindows = async () => {
    const at = disk();
    const first = run(at);
    const second = run(at, { shared: first.shared });
    await first.open('project/scene.json');
    await second.open('elsewhere/deep/note');
    return { at, first, second };
  };

  test('share no tokens and no access to files', async () => {
    const { at, first, second } = await twoWindows();
    const token = await first.choose('scans/scan.raw');
    first.workspace.storedPathOf(token);
    expect(() => second.workspace.folderOf(token)).toThrow('not been chosen');
    for (const name of ['scans/scan.raw', 'project/data/own.raw'])
      await expect(second.read(at(name))).rejects.toThrow('not allowed');
  });

  test('a paste gives access to the copied files alone, and only to those that the first could read', async () => {
    const { at, first, second } = await twoWindows();
    first.workspace.noteCopy('copied', ['data/own.raw', '../private/diary', 'gone.raw']);
    expect(await first.workspace.pastedPaths('copied')).toEqual([]);
    expect(await second.workspace.pastedPaths('other text')).toEqual([]);
    expect(await second.workspace.pastedPaths('copied')).toEqual([
      ['data/own.raw', '../../project/data/own.raw'],
    ]);
    expect(await second.read('../../project/data/own.raw')).toBe('own');
    for (const name of ['private/diary', 'project/scene.json'])
      await expect(second.read(at(name))).rejects.toThrow('not allowed');
  });

  test('leave each other’s backups alone, and offer an abandoned one in one window at a time', async () => {
    const { at, first, second } = await twoWindows();
    await first.workspace.backUp({ name: 'scene', text: 'unsaved' });
    const { id } = first.workspace.backups;
    expect(await second.workspace.backups.offer()).toEqual([]);
    await expect(second.workspace.open(id)).rejects.toThrow('another window');
    await expect(second.workspace.backups.discard(id)).rejects.toThrow('another window');

    first.workspace.close();
    const third = run(at, { shared: first.shared });
    expect(await second.workspace.backups.offer()).toMatchObject([{ token: id }]);
    expect(await third.workspace.backups.offer()).toEqual([]);
    second.workspace.backups.release(id);
    expect(await third.workspace.backups.offer()).toMatchObject([{ token: id }]);
  });
});
