import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../src-main/files/write-atomically';
import { writeWithCompanions } from '../../../src-main/files/write-with-companions';
import { canLinkFiles, isPosix } from '../disk-abilities';
import { temporaryFolder } from '../temporary-folder';

const textOf = (path: string) => readFileSync(path, 'utf8');

describe('writing a file', () => {
  test.runIf(isPosix).each([0o600, 0o664, 0o755])('keeps its permissions (%o)', async (mode) => {
    const at = temporaryFolder({ scene: 'old' });
    chmodSync(at('scene'), mode);
    await writeAtomically(at('scene'), 'new');
    expect([textOf(at('scene')), statSync(at('scene')).mode & 0o777]).toEqual(['new', mode]);
    expect(readdirSync(at())).toEqual(['scene']);
  });

  test.runIf(canLinkFiles).each(['real/scene', 'real/not-yet'])('follows a link to %s', async (target) => {
    const at = temporaryFolder({ 'real/scene': 'old' });
    symlinkSync(target, at('link'));
    await writeAtomically(at('link'), 'new');
    expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
    expect(textOf(at(target))).toBe('new');
  });

  test('takes the longest name that a disk does', async () => {
    const path = temporaryFolder()('n'.repeat(255));
    await writeAtomically(path, 'new');
    expect(textOf(path)).toBe('new');
  });

  test('names the cause of a failure, and does not bring back a vanished folder', async () => {
    const at = temporaryFolder({ 'folder/file': '' });
    await expect(writeAtomically(at('gone/a'), '')).rejects.toThrow(
      'Cannot write "a": its folder does not exist.',
    );
    await expect(writeAtomically(at('folder'), '')).rejects.toThrow('it is a folder');
    expect(readdirSync(at())).toEqual(['folder']);
  });

  test.runIf(isPosix)('names a circle of links', async () => {
    const at = temporaryFolder();
    symlinkSync('loop', at('loop'));
    await expect(writeAtomically(at('loop'), '')).rejects.toThrow('its links lead in a circle');
    expect(readdirSync(at())).toEqual(['loop']);
  });
});

describe('files written beside another', () => {
  const companions = [{ path: 'data/scan.raw', content: new Uint8Array([65]) }];

  test('replace a different file only with agreement, and an identical one without a question', async () => {
    const at = temporaryFolder({ 'data/scan.raw': 'precious' });
    await expect(writeWithCompanions(at('out'), 'x', companions, async () => false)).rejects.toThrow(
      'Nothing',
    );
    expect([textOf(at('data/scan.raw')), existsSync(at('out'))]).toEqual(['precious', false]);

    const agree = vi.fn(async () => true);
    await writeWithCompanions(at('out'), 'x', companions, agree);
    await writeWithCompanions(at('out'), 'y', companions, agree);
    expect(agree.mock.calls).toEqual([[['data/scan.raw']]]);
    expect([textOf(at('data/scan.raw')), textOf(at('out'))]).toEqual(['A', 'y']);
  });

  test.each(['../escape', '..\\escape', 'a/../../escape', '.profile'])('cannot be at %s', async (path) => {
    const at = temporaryFolder({ 'out/kept': '' });
    const writing = writeWithCompanions(at('out/main'), '', [{ path, content: '' }], async () => true);
    await expect(writing).rejects.toThrow('outside the chosen folder');
    expect(readdirSync(at(), { recursive: true })).toEqual(['out', join('out', 'kept')]);
  });
});
