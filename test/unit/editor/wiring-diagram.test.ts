import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkedScene } from '../../../shared/document/read-scene';
import { writeScene } from '../../../shared/document/write-scene';
import { rename } from '../../../src-renderer/editor/core/scene/arrange';
import { diagramOf } from '../../../src-renderer/editor/features/wiring/diagram';
import {
  addNote,
  colorGroup,
  moveInDiagram,
  renameGroup,
  setCollapsed,
  writeNote,
} from '../../../src-renderer/editor/features/wiring/diagram-edits';
import { findInWiring } from '../../../src-renderer/editor/features/wiring/find-box';
import { placedGraphOf, unfoldedOf } from '../../../src-renderer/editor/features/wiring/placed-graph';
import { routed } from '../../../src-renderer/editor/features/wiring/routes';
import { item } from '../stage-of';
import { TestEditor } from './test-editor';

const dial = item('dial');
const wire = (from, to) => ({ from: `${from}.angleChanged`, to: `${to}.angle` });
const chain = {
  widgets: ['a', 'b', 'c', 'd'].map((id) => dial(id)),
  connections: [wire('a', 'b'), wire('b', 'c'), wire('c', 'd')],
};

function editorOf(contents: object = chain) {
  return Object.assign(new TestEditor(contents), { activePanel: 'wiring' });
}

const stored = (editor) => editor.sceneToSave().editor;
const groupsIn = (editor) => stored(editor)?.groups?.map(({ name, boxes }) => `${name}: ${boxes}`) ?? [];
const rectOf = (editor, id) => placedGraphOf(editor).rects.get(id);
const firstGroup = (editor) => diagramOf(editor).groups[0];
const reopened = (editor) => editorOf(checkedScene(writeScene(editor.sceneToSave()), editor.stage.kinds));
const moveBy = (editor, id, x, y) =>
  moveInDiagram(editor, new Map([[id, { x: rectOf(editor, id).x + x, y: rectOf(editor, id).y + y }]]));
const meet = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 1e-6 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 1e-6;

/** The pairs of things on the screen that cover each other, apart from a frame and its own members. */
function collisionsIn(editor) {
  const { nodes, rects } = placedGraphOf(editor);
  const holds = (node, other) => node.data.group?.members.includes(other.id);
  return nodes.flatMap((a, i) =>
    nodes
      .slice(i + 1)
      .filter((b) => !holds(a, b) && !holds(b, a) && meet(rects.get(a.id), rects.get(b.id)))
      .map((b) => [a.id, b.id]),
  );
}

async function grouped(...ids: string[]) {
  const editor = editorOf();
  await editor.select(...ids).press('G');
  return editor;
}

describe('a group of boxes', () => {
  test('is named, coloured and collapsed in steps that can be undone, and is saved', async () => {
    const editor = await grouped('b', 'c');
    renameGroup(editor, firstGroup(editor), ' <b>Door</b> ');
    colorGroup(editor, firstGroup(editor), 'red');
    setCollapsed(editor, firstGroup(editor), true);
    const saved = { groups: [{ name: '<b>Door</b>', color: 'red', collapsed: true, boxes: ['b', 'c'] }] };
    expect([stored(editor), stored(reopened(editor)), editor.isUnsaved]).toEqual([saved, saved, true]);
    expect(editor.steps).toEqual([
      'Group 2 boxes',
      'Rename group “Group”',
      'Edit group “<b>Door</b>”: Colour',
      'Collapse “<b>Door</b>”',
    ]);
    editor.history.goTo(0);
    expect([stored(editor), editor.isUnsaved]).toEqual([undefined, false]);
    editor.history.goTo(4);
    expect(stored(editor)).toEqual(saved);
  });

  test('keeps the wires that leave it while it is collapsed', async () => {
    const editor = await grouped('b', 'c');
    setCollapsed(editor, firstGroup(editor), true);
    const { nodes, edges } = placedGraphOf(editor);
    const { id } = firstGroup(editor);
    expect(nodes.map((node) => node.id)).toEqual([id, 'a', 'd']);
    expect(
      edges.map(({ source, sourceHandle, target, targetHandle }) => [
        source,
        sourceHandle,
        target,
        targetHandle,
      ]),
    ).toEqual([
      ['a', 'angleChanged', id, 'b.angle'],
      [id, 'c.angleChanged', 'd', 'angle'],
    ]);
  });

  test('moves its boxes, takes a box that is dropped on it, and lets it go again', async () => {
    const editor = await grouped('a', 'b');
    const before = rectOf(editor, 'b');
    moveBy(editor, firstGroup(editor).id, 30, 500);
    expect(rectOf(editor, 'b')).toEqual({ ...before, x: before.x + 30, y: before.y + 500 });
    moveInDiagram(editor, new Map([['d', rectOf(editor, 'b')]]));
    expect([groupsIn(editor), collisionsIn(editor)]).toEqual([['Group: a,b,d'], []]);
    await editor.select('a').menu('Arrange', 'Wiring', 'Take Out of Group');
    expect(groupsIn(editor)).toEqual(['Group: b,d']);
    await editor.select('b').press('Shift+G');
    expect([groupsIn(editor), editor.ids()]).toEqual([[], ['a', 'b', 'c', 'd']]);
  });

  test('follows renaming and deleting, and undoing those', async () => {
    const editor = await grouped('a', 'b');
    moveBy(editor, 'a', 0, 300);
    const place = rectOf(editor, 'a');
    rename(editor, 'a', 'knob');
    expect([groupsIn(editor), rectOf(editor, 'knob')]).toEqual([['Group: knob,b'], place]);
    await editor.select('b').press('Delete');
    expect(groupsIn(editor)).toEqual(['Group: knob']);
    await editor.select('knob').press('Delete');
    expect(groupsIn(editor)).toEqual([]);
    await editor.press('Mod+Z', 'Mod+Z', 'Mod+Z');
    expect([groupsIn(editor), rectOf(editor, 'a')]).toEqual([['Group: a,b'], place]);
  });

  test('is copied with its notes when all its boxes are, in one step', async () => {
    const editor = await grouped('a', 'b');
    await editor.press('N');
    writeNote(editor, diagramOf(editor).notes[0], 'Why');
    await editor.select('a').press('Mod+D');
    expect(groupsIn(editor)).toEqual(['Group: a,b']);
    await editor.select('a', 'b').press('Mod+C', 'Mod+V');
    expect(groupsIn(editor)).toEqual(['Group: a,b', `Group 2: ${editor.selected}`]);
    expect(stored(editor).notes).toMatchObject([
      { text: 'Why', group: 0 },
      { text: 'Why', group: 1 },
    ]);
    expect(collisionsIn(editor)).toEqual([]);
    await editor.press('Mod+Z');
    expect([groupsIn(editor), stored(editor).notes.length, editor.ids().length]).toEqual([
      ['Group: a,b'],
      1,
      5,
    ]);
  });

  test('is cut with its notes, in one step, so that a paste brings each back once', async () => {
    const editor = await grouped('a', 'b');
    const texts = () => stored(editor)?.notes?.map(({ text }) => text) ?? [];
    await editor.press('N');
    writeNote(editor, diagramOf(editor).notes[0], 'Why');
    addNote(editor, { x: -900, y: -900 });
    writeNote(editor, diagramOf(editor).notes[1], 'Elsewhere');
    await editor.select('a', 'b').press('Mod+X');
    expect([groupsIn(editor), texts()]).toEqual([[], ['Elsewhere']]);
    await editor.press('Mod+Z');
    expect([groupsIn(editor), texts()]).toEqual([['Group: a,b'], ['Why', 'Elsewhere']]);
    await editor.press('Mod+Shift+Z', 'Mod+V');
    expect([groupsIn(editor), texts()]).toEqual([['Group: a,b'], ['Elsewhere', 'Why']]);
  });
});

test('a note is typed as one step, is unsaved after every key, and is cut, pasted and deleted', async () => {
  const editor = editorOf();
  const texts = () => stored(editor)?.notes?.map(({ text }) => text) ?? [];
  addNote(editor, { x: -400, y: 7 });
  writeNote(editor, diagramOf(editor).notes[0], 'On');
  editor.fileStore.setState({ savedMark: editor.history.mark });
  writeNote(editor, diagramOf(editor).notes[0], 'One\n<two>');
  expect([editor.steps, editor.isUnsaved]).toEqual([['Add a note'], true]);
  expect(stored(reopened(editor)).notes).toEqual([{ text: 'One\n<two>', at: [-400, 7] }]);
  await editor.press('Mod+X');
  expect(texts()).toEqual([]);
  await editor.press('Mod+V', 'Mod+D');
  expect(texts()).toEqual(['One\n<two>', 'One\n<two>']);
  await editor.press('Delete');
  expect(editor.steps).toEqual(['Add a note', 'Cut a note', 'Paste', 'Duplicate a note', 'Delete a note']);
  expect([texts().length, editor.ids().length]).toEqual([1, 4]);
});

test("tidying is a step only when it replaces the user's arrangement, which then is no longer saved", async () => {
  const editor = editorOf({ ...chain, editor: { boxes: { a: [5, 900] }, other: 1 } });
  await editor.press('T', 'T');
  expect([editor.steps, stored(editor)]).toEqual([['Tidy the wiring'], { other: 1 }]);
  await editor.press('Mod+Z');
  expect(rectOf(editor, 'a')).toMatchObject({ x: 5, y: 900 });
});

test('a damaged entry of the stored diagram costs only itself', () => {
  const groups = [
    7,
    { name: 'One', color: 'url(x)', boxes: ['a', 'gone', 'a'] },
    { boxes: ['a', 'b'] },
    { boxes: [] },
  ];
  const editor = editorOf({
    ...chain,
    editor: { boxes: { a: 'x', b: [1, 2] }, groups, notes: [null, { text: 'Kept', at: 3, group: 2 }] },
  });
  expect(stored(editor)).toEqual({
    boxes: { b: [1, 2] },
    groups: [
      { name: 'One', color: 'grey', boxes: ['a'] },
      { name: 'Group', color: 'grey', boxes: ['b'] },
    ],
    notes: [{ text: 'Kept', group: 1 }],
  });
  expect(collisionsIn(editor)).toEqual([]);
});

test('a box, group or note is found by its words', async () => {
  const editor = await grouped('a');
  addNote(editor);
  writeNote(editor, diagramOf(editor).notes[0], 'Ask about the dial');
  const found = (text) => findInWiring(editor, text).map(({ name }) => name);
  expect([found('c'), found('ABOUT ask'), found('group'), found('dial').length]).toEqual([
    ['c'],
    ['Ask about the dial'],
    ['Group'],
    5,
  ]);
});

describe('among 60 boxes', () => {
  const ids = Array.from({ length: 60 }, (_, i) => `n${i}`);
  const connections = ids
    .slice(1)
    .flatMap((id, i) => [
      wire(ids[i >> 1], id),
      ...(i % 4 === 0 ? [{ from: `${ids[(i * 7 + 3) % 60]}.clicked`, to: `${id}.angle`, value: i }] : []),
    ]);
  const large = { widgets: ids.map((id) => dial(id)), connections };

  test('none covers another, however they are dragged, unfolded, grouped and collapsed', async () => {
    const editor = editorOf(large);
    const id = fc.constantFrom(...ids);
    const offset = fc.integer({ min: -600, max: 600 });
    for (const [one, two, x, y, choice] of fc.sample(fc.tuple(id, id, offset, offset, fc.nat(4)), {
      seed: 1,
      numRuns: 40,
    })) {
      const group = diagramOf(editor).groups.at(Math.abs(x) % 3);
      if (choice === 0) await editor.select(one, two).press('G');
      else if (choice === 1) unfoldedOf(editor).setState(new Set([one, two]), true);
      else if (choice === 2 && group) setCollapsed(editor, group, !group.isCollapsed);
      else moveBy(editor, choice === 3 && group ? group.id : one, x, y);
      expect(collisionsIn(editor)).toEqual([]);
    }
    await editor.press('T');
    expect([collisionsIn(editor), diagramOf(editor).groups.length > 2]).toEqual([[], true]);
  });

  test('a label goes beside a wire that it would hide', () => {
    const { nodes, edges } = placedGraphOf(editorOf());
    const heightOf = (text) => routed(edges, nodes, () => text)[0].data.route.label.y;
    expect(Math.abs(heightOf('1.5, 2.5, 3.5 m') - heightOf('1'))).toBeGreaterThan(8);
  });

  test("no wire's label lies on a box or on another label", () => {
    const { nodes, edges, rects } = placedGraphOf(editorOf(large));
    const labels = routed(edges, nodes, () => '= 100 in 0.8 s').map(({ data }) => {
      const { x, y } = data.route.label;
      return { x: x - 36, y: y - 7.5, width: 72, height: 15 };
    });
    const covered = labels.filter((label) =>
      [...labels, ...rects.values()].some((other) => other !== label && meet(label, other)),
    );
    expect([labels.length, covered]).toEqual([74, []]);
  });
});
