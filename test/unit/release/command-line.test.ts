import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { widgetry } from '../cli/widgetry';
import { temporaryFolder } from '../temporary-folder';
import { flagsIn, outcomeOf } from './commands.js';
import { snappedTo } from './near';

const frozen = (name: string) =>
  Object.entries(JSON.parse(readFileSync(`test/fixtures/version-1/${name}`, 'utf8')));

/** JSON may gain keys and text may gain lines, but what the release gave must all be there. */
function expectToHold(got, wanted) {
  if (typeof wanted !== 'string') expect(snappedTo(wanted, got)).toMatchObject(wanted);
  else if (wanted === '') expect(got).toBe('');
  else expect(got.split(/\n/).map(words)).toEqual(expect.arrayContaining(wanted.split('\n').map(words)));
}

const words = (line: string) => line.replace(/ +/g, ' ');

test.each(frozen('flags.json'))('widgetry %s lists the released flags', async (command, flags) => {
  const { stdout } = await widgetry(...command.split(' '));
  expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flags));
});

test.each(frozen('commands.json'))('widgetry %s answers as in the release', async (command, wanted) => {
  const { status, stdout, files } = await outcomeOf(widgetry, command, temporaryFolder()());
  expect(status).toBe(wanted.status);
  // A replay also lists the signals that kinds have gained since.
  if (wanted.stdout.signals)
    stdout.signals = stdout.signals.filter(({ from }) =>
      wanted.stdout.signals.some((each) => each.from === from),
    );
  expectToHold(stdout, wanted.stdout);
  expect(Object.keys(files).sort()).toEqual(Object.keys(wanted.files).sort());
  for (const name in files) expectToHold(files[name], wanted.files[name]);
});
