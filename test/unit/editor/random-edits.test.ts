import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { problemsInScene } from '../../../shared/document/validate';
import { allCommands, isEnabled } from '../../../src-renderer/editor/core/commands/command-table';
import { applyPlan, planComponent } from '../../../src-renderer/editor/features/components/component-edits';
import { fitOf } from '../../../src-renderer/editor/features/wiring/fit';
import { connect } from '../../../src-renderer/editor/features/wiring/wires';
import { useDialogs } from '../../../src-renderer/editor/ui/dialog';
import { group, item, node, wires } from '../stage-of';
import { TestEditor } from './test-editor';

const commandIds = [
  ...['undo', 'redo', 'duplicate', 'delete', 'cut', 'paste', 'visible'].map((name) => `edit.${name}`),
  ...['edit', 'edit', 'finish', 'detach', 'push'].map((name) => `component.${name}`),
  ...[
    'arrange.group',
    'arrange.ungroup',
    'states.capture',
    'view.preview',
    'preview.keep',
    'add.widgets.dial',
  ],
];

const contents = {
  components: [
    {
      id: 'part',
      widgets: [item('dial')('knob')],
      signals: [{ name: 'turned', inner: 'knob.angleChanged' }],
    },
  ],
  widgets: [
    item('component:part')('one', { position: [3, 0, 0] }),
    item('component:part')('two', { overrides: { 'knob.angle': 20 } }),
    group('rig', { position: [0, 3, 0] }),
    node('ball', { parent: 'rig' }),
    item('dial')('dial', { position: [-3, 0, 0] }),
  ],
  actions: [item('states')('states'), item('formula')('formula')],
  connections: wires('one.turned > formula.x', 'formula.valueChanged > dial.angle'),
};

const pick = (list, n: number) => list[n % list.length];

/** Each takes two numbers that choose what it works on. */
const acts = {
  async command(editor, a) {
    const command = allCommands(editor).find(({ id }) => id === pick(commandIds, a));
    const running = isEnabled(editor, command) && command.run(editor);
    for (const { dismiss } of useDialogs.getState()) dismiss();
    await running;
  },
  drag: (editor, a, b) =>
    editor.selection.roots.slice(0, 1).map(({ id }) => editor.drag(id, [(a % 9) - 4, (b % 7) - 3, 0])),
  makeComponent(editor) {
    if (editor.selection.roots.length === 0) return;
    const plan = planComponent(editor.stage, editor.selection.roots, [], false);
    applyPlan(editor, plan, plan.outside);
  },
  async wire(editor, a, b) {
    const ports = (table) =>
      editor.stage.items.flatMap((each) => Object.keys(table(each)).map((name) => `${each.id}.${name}`));
    const from = pick(
      ports(({ kind }) => kind.signals),
      a,
    );
    const to = pick(
      ports(({ slots }) => slots).filter((to) => fitOf(editor, { from, to }).how === 'direct'),
      b,
    );
    if (from && to) await connect(editor, from, to);
  },
};

test('any run of edits leaves a valid scene, and undo and redo lead back through the very same scenes', async () => {
  const names = fc.constantFrom('command', 'command', 'command', ...Object.keys(acts));
  const runs = fc.array(fc.tuple(names, fc.nat(999), fc.nat(999)), { minLength: 12, maxLength: 24 });
  await fc.assert(
    fc.asyncProperty(runs, async (run) => {
      const editor = new TestEditor(contents);
      const { stage, history } = editor;
      const first = stage.toJSON();
      for (const [name, a, b] of run) {
        if (stage.items.length > 0) editor.select(pick(stage.items, b).id);
        try {
          await acts[name](editor, a, b);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        expect(
          problemsInScene(stage.toJSON(), stage.kinds).filter(({ severity }) => severity === 'error'),
        ).toEqual([]);
      }
      const last = stage.toJSON();
      const { position } = history;
      history.goTo(0);
      expect(stage.toJSON()).toEqual(first);
      history.goTo(position);
      expect(stage.toJSON()).toEqual(last);
      editor.takeNotices();
    }),
    { numRuns: 30 },
  );
});
