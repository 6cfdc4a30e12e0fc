import { expect, test } from 'vitest';
import { brokenLayers } from '../../scripts/layers.js';

const check = (sources) => brokenLayers(new Map(Object.entries(sources)));

test('imports that follow the layers pass', () => {
  expect(
    check({
      'shared/stage/a.ts': "import { x } from '../base/x'; import { y } from './input/y';",
      'shared/kinds/widgets/a.ts': "import { x } from '../common/x';",
    }),
  ).toEqual([]);
});

test.each([
  [
    'a type import from a later layer',
    { 'shared/base/a.ts': "import type { X } from '../stage/x';" },
    'later layer',
  ],
  ['a folder that is no layer', { 'shared/extras/a.ts': "import '../base/x';" }, 'not one of the layers'],
  [
    'one feature that loads another',
    { 'src-renderer/editor/features/a/a.ts': "await import('../b/b');" },
    'must not import each other',
  ],
  [
    'a circle of three folders',
    {
      'src-main/a/a.ts': "import '../b/b';",
      'src-main/b/b.ts': "export * from '../c/deep/c';",
      'src-main/c/deep/c.ts': "import type { A } from '../../a/a';",
    },
    'closes a circle',
  ],
])('%s is refused', (_name, sources, reason) => {
  expect(check(sources)[0]).toContain(reason);
});
