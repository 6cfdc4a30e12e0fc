import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { openInput } from '../../../src-main/cli/input-files';
import { openFolder } from '../../../src-renderer/hosts/open-folder';
import { canLinkFiles, isPosix } from '../disk-abilities';
import { temporaryFolder } from '../temporary-folder';

const files = { 'scan/head.nhdr': 'header', 'scan/zähne 1.raw': '0123456789', 'scan/slices/1.raw': 'one' };
const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

const folders = {
  disk: async () => (await openInput(temporaryFolder(files)('scan/head.nhdr'))).folder,
  browser: async () => {
    const picked = Object.entries(files).map(([path, content]) => [path, new File([content], path)] as const);
    return openFolder({ kind: 'picked', base: 'scan', files: new Map(picked) });
  },
};

describe.each(Object.entries(folders))('a folder on %s', (_name, open) => {
  test('lists files, and reads whole ones, ranges and ranges past the end', async () => {
    const folder = await open();
    expect(await folder.list()).toEqual(['head.nhdr', 'zähne 1.raw']);
    expect(await folder.list('slices')).toEqual(['1.raw']);
    expect([await folder.subfolders!(), await folder.subfolders!('slices')]).toEqual([['slices'], []]);
    expect(await folder.size('./zähne 1.raw')).toBe(10);
    const ranges = [[], [2, 5], [8, 2 ** 40], [7], [20, 30], [0, Infinity]];
    const pieces = await Promise.all(ranges.map(([start, end]) => folder.read('zähne 1.raw', start, end)));
    expect(pieces.map(text)).toEqual(['0123456789', '234', '89', '789', '', '0123456789']);
    expect(text(await folder.read('slices\\1.raw'))).toBe('one');
  });

  test.each(['missing.raw', 'slices', 'nul\0byte', '__proto__'])('refuses %j by name', async (name) => {
    const reading = (await open()).read(name);
    await expect(reading).rejects.toThrow(InputError);
    await expect(reading).rejects.toThrow(name);
  });
});

describe('the folder around a file on the command line', () => {
  const setUp = () => {
    const at = temporaryFolder({ ...files, 'scan/.keys/secret': 'secret', 'scan-private/secret': 'secret' });
    if (canLinkFiles) symlinkSync(at('scan-private/secret'), at('scan/file-link'));
    symlinkSync(at('scan-private'), at('scan/folder-link'), 'junction');
    return at;
  };

  test('has no way out by dots, absolute paths, links or hidden folders, until it is allowed', async () => {
    const at = setUp();
    const ways = ['../scan-private/secret', '..\\scan-private\\secret', at('scan-private/secret')];
    const { folder } = await openInput(at('scan/head.nhdr'));
    const allowed = await openInput(at('scan/head.nhdr'), [at('scan-private'), at('scan/.keys')]);
    for (const way of [
      ...ways,
      ...(canLinkFiles ? ['file-link'] : []),
      'folder-link/secret',
      '.keys/secret',
    ]) {
      await expect(folder.read(way), way).rejects.toThrow('add --allow');
      await expect(folder.size(way), way).rejects.toThrow('add --allow');
      expect(text(await allowed.folder.read(way))).toBe('secret');
    }
    await expect(folder.list('..')).rejects.toThrow('lies outside');
  });

  test.runIf(canLinkFiles)('reads a link that the user named', async () => {
    const { folder, name } = await openInput(setUp()('scan/file-link'));
    expect(text(await folder.read(name))).toBe('secret');
  });

  test.runIf(isPosix)('refuses a pipe instead of waiting on it', async () => {
    const at = setUp();
    execFileSync('mkfifo', [at('scan/pipe')]);
    const { folder } = await openInput(at('scan'));
    await expect(folder.read('pipe')).rejects.toThrow('not a regular file');
  });
});
