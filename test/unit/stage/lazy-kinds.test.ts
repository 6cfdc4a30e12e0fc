import { expect, test } from 'vitest';
import { kindGroups } from '../../../shared/kinds/built-in-kinds';
import { lazyKinds } from '../../../shared/kinds/lazy-kinds';
import { plainKindGroups } from '../../../shared/kinds/plain-kinds';
import { loadStage } from '../../../src-renderer/runtime/load-stage';
import { item, sceneOf } from '../stage-of';

const namesOf = (kinds) => kinds.map(({ list, type }) => `${list} ${type}`).sort();

test('each group that loads on need holds the types that it lists, and no built-in kind is left out', async () => {
  const all = Object.values(plainKindGroups).flat();
  for (const { types, load } of Object.values(lazyKinds)) {
    const { kinds } = await load();
    const listed = Object.entries(types).flatMap(([list, names]) => names.map((type) => ({ list, type })));
    expect(namesOf(kinds)).toEqual(namesOf(listed));
    all.push(...kinds);
  }
  expect(namesOf(all)).toEqual(namesOf(Object.values(kindGroups).flat()));
});

test('a group is loaded if the scene or one of its components uses it, or the application asks for it', async () => {
  const hasSample = async (contents, options = {}) =>
    (await loadStage(sceneOf(contents), options)).kinds.find('actions', 'sample') !== undefined;
  expect(await hasSample({ widgets: [item('node')('n'), item('unheardOf')('u')] })).toBe(false);
  expect(await hasSample({ components: [{ id: 'c', widgets: [item('volume')('v')] }] })).toBe(true);
  expect(await hasSample({}, { volumes: true })).toBe(true);
  expect(await hasSample({}, { preload: ['sample'] })).toBe(true);
});
