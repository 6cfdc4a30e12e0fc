import { Vector3 } from 'three';
import { onTestFinished, vi } from 'vitest';
import { checkedScene } from '../../../shared/document/read-scene';
import { scans } from '../../../shared/kinds/volumes/scan';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { jointHistogram } from '../../../shared/volume/histogram';
import { scanOf } from '../../../shared/volume/scan';
import { Router } from '../../../shared/stage/input/router';
import { features } from '../../../src-renderer/editor/app/features';
import { menuSections } from '../../../src-renderer/editor/core/command';
import { allCommands, isEnabled, runChoice } from '../../../src-renderer/editor/core/commands/command-table';
import { commandsForKeys } from '../../../src-renderer/editor/core/commands/shortcuts';
import { Editor } from '../../../src-renderer/editor/core/editor';
import { setField } from '../../../src-renderer/editor/features/inspector/set-field';
import { DesignTool } from '../../../src-renderer/editor/features/viewport/design-tool';
import { useGizmoOptions, useSettings } from '../../../src-renderer/editor/features/viewport/settings';
import { useDialogs } from '../../../src-renderer/editor/ui/dialog';
import { useNotices } from '../../../src-renderer/editor/ui/notices';
import { sceneOf } from '../stage-of';
import { MemoryHost } from './memory-host';

/** A widget's id, a point of the world, or a pixel of the viewport. */
type Place = string | number[];

/** The real editor with all its features, driven by made-up input. A world unit is 50 pixels, and the origin is at (400, 300). */
export class TestEditor extends Editor {
  declare readonly host: MemoryHost;
  readonly router = new Router(this.stage);
  readonly tool = new DesignTool(this, this.router.widgets);

  constructor(contents: object = {}) {
    super(new MemoryHost(), features);
    let clipboard = '';
    vi.stubGlobal('navigator', {
      clipboard: { writeText: async (text) => void (clipboard = text), readText: async () => clipboard },
    });
    const camera = { projection: 'orthographic', height: 12 };
    this.load(checkedScene(sceneOf({ camera, ...contents }), this.stage.kinds));
    this.fileStore.setState({ savedMark: this.history.mark });
    this.activePanel = 'viewport';
    this.tool.setActive(true);
    this.viewportStore.subscribe(() => this.tool.setActive(this.isDesigning));
    onTestFinished(() => {
      const errors = useNotices.getState().filter(({ kind }) => kind === 'error');
      this.router.dispose();
      this.dispose();
      vi.unstubAllGlobals();
      for (const store of [useSettings, useGizmoOptions, useNotices, useDialogs])
        store.setState(store.getInitialState(), true);
      if (errors.length > 0) throw new Error(`Unexpected errors: ${errors.map(({ message }) => message)}`);
    });
  }

  get selected() {
    return [...this.selection.ids];
  }

  /** The labels of the undo steps. */
  get steps() {
    return this.history.steps.map(({ label }) => label);
  }

  get wires() {
    return this.stage.scene.connections.map(({ from, to }) => `${from} > ${to}`);
  }

  ids(list = 'widgets') {
    return this.stage.scene[list].map(({ id }) => id);
  }

  /** An item as the document stores it. */
  stored(id: string) {
    const { widgets, actions, controls, registry } = this.stage.scene;
    return [...widgets, ...actions, ...controls, ...registry].find((item) => item.id === id);
  }

  positionOf(id: string) {
    return this.stage.widget(id).position.toArray();
  }

  /** The messages shown since the last call. An error that no test takes fails the test. */
  takeNotices() {
    const messages = useNotices.getState().map(({ message }) => message);
    useNotices.setState([], true);
    return messages;
  }

  /** Gives a volume the voxels that the viewport would have read: a cube four units wide. */
  loadScan(id: string) {
    const voxels = generateVolume('phantom', 32);
    scans.give(this.stage.item(id), scanOf({}, voxels, jointHistogram(voxels)));
    return this;
  }

  select(...ids: string[]) {
    this.selection.set(ids);
    return this;
  }

  /** Sets a field of the selection, as the inspector does. */
  setField(name: string, value: unknown) {
    setField(this, this.selection.items, name, () => value);
  }

  /** The command at a path of the menus, such as `'Arrange', 'Align', 'Y Max'`. */
  command(...path: string[]) {
    const command = allCommands(this).find(
      ({ section, label }) =>
        section && [...menuSections[section], label.replace('…', '')].join() === path.join(),
    );
    if (!command) throw new Error(`No menu has ${path.join(' › ')}.`);
    return command;
  }

  offers(...path: string[]) {
    return isEnabled(this, this.command(...path));
  }

  menu(...path: string[]) {
    if (!this.offers(...path)) throw new Error(`${path.join(' › ')} is disabled.`);
    return runChoice(this, this.command(...path));
  }

  /** Waits for a dialog, and closes it with this result. */
  async answer(result?: unknown) {
    (await this.dialog()).dismiss(result);
  }

  dialog() {
    return vi.waitUntil(() => useDialogs.getState().at(-1), { interval: 1 });
  }

  /** Presses keys in the active panel, such as `'Mod+Shift+G'`. In the viewport, the tool or the scene is asked first. */
  async press(...presses: string[]) {
    for (const keys of presses) {
      const held = keys.split('+');
      const key = held.pop();
      const modifiers = held.map((name) => (name === 'Mod' ? 'ctrl' : name.toLowerCase()));
      if (this.activePanel === 'viewport' && this.send({ type: 'key', key, modifiers })) continue;
      const flags = ['ctrl', 'shift', 'alt', 'meta'].map((name) => [`${name}Key`, modifiers.includes(name)]);
      const commands = commandsForKeys(
        this,
        { key, code: '', ...Object.fromEntries(flags) },
        this.activePanel,
      );
      const command = commands.find((each) => isEnabled(this, each));
      if (command) await runChoice(this, command);
    }
  }

  pixelOf(place: Place) {
    if (typeof place === 'string') return this.view.toScreen(this.stage.widget(place).position);
    return place.length === 3 ? this.view.toScreen(new Vector3(...place)) : place;
  }

  /** Gives an event to the viewport. True if it was used. */
  send(event) {
    this.tool.gizmo.follow();
    return this.isDesigning ? this.tool.handle(event) : this.router.handle(event, this.view);
  }

  pointerDown(place: Place, input = 'left', clicks = 1) {
    const [x, y] = this.pixelOf(place);
    const modifiers = input.split('+');
    return this.send({ type: 'down', x, y, button: modifiers.pop(), modifiers, clicks });
  }

  pointerMove(place: Place) {
    const [x, y] = this.pixelOf(place);
    this.send({ type: 'move', x, y });
  }

  pointerUp() {
    this.send({ type: 'up' });
  }

  click(place: Place, input = 'left', clicks = 1) {
    const isUsed = this.pointerDown(place, input, clicks);
    if (!isUsed && this.isDesigning)
      this.tool.clickOnNothing(this.pixelOf(place), /shift|ctrl|meta/.test(input));
    this.pointerUp();
  }

  drag(from: Place, to: Place, input = 'left') {
    const end = this.pixelOf(to);
    this.pointerDown(from, input);
    this.pointerMove(end);
    this.pointerUp();
  }
}
