import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { describe, expect, test, vi } from 'vitest';
import { openInput } from '../../../src-main/cli/input-files';
import { withExtension } from '../../../src-main/files/with-extension';
import { writeAtomically } from '../../../src-main/files/write-atomically';
import { temporaryFolder } from '../temporary-folder';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), realpath: vi.fn() }));

describe('Windows', { tags: '@platform' }, () => {
  test.each([
    ['foo', 'a.widgets.json', 'foo.widgets.json'],
    ['foo.json', 'a.widgets.json', 'foo.widgets.json'],
    ['foo.JSON', 'a.widgets.json', 'foo.widgets.json'],
    ['foo.widgets', 'a.widgets.json', 'foo.widgets.json'],
    ['foo.Widgets.json', 'a.widgets.json', 'foo.Widgets.json'],
    ['foo v1.2', 'a.widgets.json', 'foo v1.2.widgets.json'],
    ['exists.json', 'a.widgets.json', 'exists.json'],
    ['foo.ts', 'a.d.ts', 'foo.d.ts'],
    ['foo', 'a v1.2.html', 'foo.html'],
    ['foo.json', 'preset.json', 'foo.json'],
    ['foo', 'plain', 'foo'],
  ])('a dialog that gives %s for %s saves %s', (chosen, suggested, saved) => {
    const at = temporaryFolder({ 'exists.json': '' });
    expect(withExtension(at(chosen), suggested)).toBe(at(saved));
  });

  test.each(['EISDIR', 'UNKNOWN'])(
    'a disk on which realpath fails with %s is read, written and confined',
    async (code) => {
      vi.mocked(realpath).mockRejectedValue(Object.assign(new Error(code), { code }));
      const at = temporaryFolder({ 'project/scene': 'old', 'private/diary': 'secret' });
      symlinkSync(at('private'), at('project/link'), 'junction');
      await writeAtomically(at('project/scene'), 'new');
      await writeAtomically(at('project/other'), 'other');
      const { folder } = await openInput(at('project/scene'));
      expect(await folder.size('other')).toBe(5);
      expect(readFileSync(at('project/scene'), 'utf8')).toBe('new');
      await expect(folder.read('link/diary')).rejects.toThrow('lies outside');
      await expect(folder.read('gone')).rejects.toThrow('no such file');
    },
  );

  test.runIf(existsSync('.git'))('a default checkout keeps the line ends that the checks expect', () => {
    for (const path of [
      'package.json',
      '.ci/run',
      'docs/reference.md',
      'test/fixtures/version-1/exports.txt',
    ]) {
      const checkedOut = execFileSync('git', [
        '-c',
        'core.autocrlf=true',
        'cat-file',
        '--filters',
        `:${path}`,
      ]);
      expect(checkedOut.includes('\r'), path).toBe(false);
    }
  });
});
