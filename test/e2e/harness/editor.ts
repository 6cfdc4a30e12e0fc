import { expect, type Locator, type Page } from '@playwright/test';
import { samplePath } from '../../sample-data';
import type { App } from './app';
import { pictureOf } from './pictures';

type Pixel = [x: number, y: number];
/** A widget's id, a point of the world, or a pixel of the window. */
export type Place = string | number[];

export const sceneOf = (contents: object) => ({ format: 'widgetry.scene', version: 1, ...contents });

/** Drives a page that shows a stage with the mouse. It only reads from the live stage. */
export abstract class Pointer {
  abstract readonly page: Page;

  abstract pixelOf(place: Place): Promise<Pixel>;

  get(signal: string) {
    return this.page.evaluate((name) => widgetry.stage.get(name), signal);
  }

  async expectNear(signal: string, value: number[], digits = 1) {
    await expect.poll(() => this.get(signal)).toEqual(value.map((part) => expect.closeTo(part, digits)));
  }

  async hover(place: Place) {
    await this.page.mouse.move(...(await this.pixelOf(place)));
  }

  async click(place: Place, { key = '', button = 'left' } = {}) {
    const pixel = await this.pixelOf(place);
    if (key) await this.page.keyboard.down(key);
    await this.page.mouse.click(...pixel, { button });
    if (key) await this.page.keyboard.up(key);
  }

  /** `meanwhile` runs while the button is still down. */
  async drag(from: Place, to: Place, { key = '', button = 'left', meanwhile = async () => {} } = {}) {
    const { mouse, keyboard } = this.page;
    const start = await this.pixelOf(from);
    const end = await this.pixelOf(to);
    await mouse.move(...start);
    if (key) await keyboard.down(key);
    await mouse.down({ button });
    await mouse.move(...end, { steps: 3 });
    await meanwhile();
    await mouse.up({ button });
    if (key) await keyboard.up(key);
  }
}

/** Drives the editor with the mouse and the keyboard. */
export class Editor extends Pointer {
  constructor(readonly app: App) {
    super();
  }

  get page() {
    return this.app.page;
  }

  get canvas() {
    return this.page.getByRole('application', { name: '3D view' });
  }

  async started() {
    await this.page.waitForFunction(() => document.title !== 'Widgetry');
    return this;
  }

  /** Waits until files are read and the picture is final. */
  async settle() {
    await this.page.waitForFunction(async () => {
      await new Promise((next) => requestAnimationFrame(() => requestAnimationFrame(next)));
      return true;
    });
    await this.page.waitForFunction(() => widgetry.viewer.isSettled, null, { timeout: 90_000 });
  }

  async picture() {
    await this.settle();
    return pictureOf(await this.canvas.screenshot());
  }

  scene() {
    return this.page.evaluate(() => JSON.parse(JSON.stringify(widgetry.stage.toJSON())));
  }

  async item(id: string) {
    const { widgets, actions, controls, registry } = await this.scene();
    return [...widgets, ...actions, ...controls, ...registry].find((each) => each.id === id);
  }

  async ids(list = 'widgets') {
    return (await this.scene())[list].map(({ id }) => id);
  }

  selection() {
    return this.page.getByRole('treeitem', { selected: true });
  }

  async open(...paths: string[]) {
    await this.app.choose(paths, () => this.app.menu('File', 'Open'));
  }

  /** In the camera that it has by default, a world unit is 50 pixels. */
  async openScene(contents: object, name = 'scene') {
    const { height } = await this.canvas.boundingBox();
    const path = this.app.writeFile(
      `${name}.widgets.json`,
      sceneOf({ camera: { projection: 'orthographic', height: height / 50 }, ...contents }),
    );
    await this.open(path);
    await expect(this.page).toHaveTitle(`${name} – Widgetry`);
    await this.settle();
    return path;
  }

  async openExample(name: string) {
    await this.app.menu('File', 'Open Example', name);
    await expect(this.page).toHaveTitle(`${name} – Widgetry`);
    await this.settle();
  }

  async openTooth() {
    await this.open(samplePath('scans/tooth.nhdr'), samplePath('scans/tooth.raw'));
    await this.page.getByRole('button', { name: 'Open tooth.nhdr' }).waitFor();
    await this.settle();
  }

  async pixelOf(place: Place): Promise<Pixel> {
    if (place.length === 2 && typeof place !== 'string') return place as Pixel;
    return this.page.evaluate((place) => {
      const { stage, viewer } = widgetry;
      const point =
        typeof place === 'string' ? stage.widget(place).position : viewer.view.up.clone().set(...place);
      const [[x, y], { left, top }] = [viewer.view.toScreen(point), viewer.canvas.getBoundingClientRect()];
      return [left + x, top + y];
    }, place);
  }

  async middleOf(element: Locator): Promise<Pixel> {
    await element.hover({ trial: true, force: true });
    const { x, y, width, height } = await element.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  press(keys: string) {
    return this.page.keyboard.press(keys.replace('Mod', 'ControlOrMeta'));
  }

  row(id: string) {
    return this.page.getByRole('treeitem', { name: id, exact: true });
  }

  async hide(id: string) {
    await this.row(id).hover();
    await this.row(id).getByTitle('Hide').click();
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tile(name: string, group = 'Basic') {
    return this.page
      .getByRole('region', { name: 'Palette' })
      .getByRole('group', { name: group })
      .getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole('region', { name: 'Inspector' }).getByLabel(name, { exact: true });
  }

  async type(name: string, text: string) {
    await this.field(name).click();
    await this.press('Mod+A');
    await this.page.keyboard.type(text);
    await this.press('Enter');
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  mode(name: 'Design' | 'Preview') {
    return this.page.getByRole('radio', { name }).click();
  }

  /** Opens the wiring panel and pulls the dock up, as one does to work in it. */
  async openWiring() {
    await this.tab('Wiring');
    await this.drag(
      await this.middleOf(this.page.getByRole('separator', { name: 'Resize the dock' })),
      [640, 300],
    );
    await this.button('Tidy the Wiring').click();
  }

  port(name: string, end: 'source' | 'target') {
    return this.page.locator(`.${end}[data-port="${name}"]`);
  }

  async wire(from: string, to: string) {
    await this.port(from, 'source').hover();
    await this.drag(
      await this.middleOf(this.port(from, 'source')),
      await this.middleOf(this.port(to, 'target')),
    );
    // The boxes may make way for the wire.
    await this.settle();
  }

  /** Where a handle of a layer is, in the docked view or in a view of the scene. */
  handleOf(piece: string, view?: string): Promise<Pixel> {
    return this.page.evaluate(
      ([piece, id]) => {
        const { position } = (
          id ? widgetry.stage.item(id) : widgetry.dockStage.item('view')
        ).pieces.items.get(piece);
        const { left, top, width, height } = (
          id ? widgetry.viewer.canvas : document.querySelector('.docked-view')
        ).getBoundingClientRect();
        const [x, y] = id
          ? widgetry.viewer.view.toScreen(position)
          : [width / 2 + position.x, height / 2 - position.y];
        return [left + x, top + y];
      },
      [piece, view],
    );
  }

  async exportAs(format: string, name: string, choose = async () => {}) {
    await this.app.menu('File', 'Export', format);
    await choose();
    await expect(this.page.getByRole('dialog').getByRole('status')).toHaveText(/\d [kM]B/, {
      timeout: 60_000,
    });
    return this.app.saved(() => this.button('Export…').click(), name);
  }
}
