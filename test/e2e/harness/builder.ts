import { expect, type Page } from '@playwright/test';
import { pathToFileURL } from 'node:url';
import { Vector3 } from 'three';
import { View } from '../../../shared/stage/view';
import { Editor, type Place, Pointer } from './editor';
import { pictureOf } from './pictures';

/** Builds a scene in the editor with the mouse and the keyboard, counts the edits, and opens its HTML export. */
export class Builder extends Editor {
  /** Adds a kind from the palette: with a click, or by dragging its tile to a point of the world. */
  async add(name: string, group = 'Basic', at?: number[]) {
    if (!at) return this.tile(name, group).click();
    const [x, y] = await this.pixelOf(at);
    const box = await this.canvas.boundingBox();
    await this.tile(name, group).dragTo(this.canvas, { targetPosition: { x: x - box.x, y: y - box.y } });
  }

  /** Drags from a signal, unfolding its box if need be, and lets go at a pixel. */
  async #dragWire(from: string, drop: () => Promise<number[]>) {
    await this.button('Tidy the Wiring').click();
    if ((await this.port(from, 'source').count()) === 0) {
      await this.button(`All ports of ${idOf(from)}`).click();
      await this.button('Tidy the Wiring').click();
    }
    await this.settle();
    await this.drag(await this.middleOf(this.port(from, 'source')), await drop());
  }

  box(id: string) {
    return this.page.locator(`.react-flow__node[data-id="${id}"]`);
  }

  /**
   * Drops a signal on a box of the open wiring panel, and chooses the slot. For an event, `sends` is typed into the
   * dialog by the labels of its fields, such as `{ Value: '90', Duration: '0.5' }`.
   */
  async connect(from: string, to: string, sends?: Record<string, string>) {
    await this.#dragWire(from, () => this.middleOf(this.box(idOf(to)).locator('header strong')));
    await this.page.getByRole('menuitem', { name: sends ? `${to}…` : to, exact: true }).click();
    if (!sends) return;
    for (const [label, text] of Object.entries(sends)) {
      const field = this.page.getByRole('dialog').getByLabel(label, { exact: true });
      const isSelect = await field.evaluate((element) => element.matches('select'));
      await (isSelect ? field.selectOption({ label: text }) : field.fill(text));
    }
    await this.button('Add Wire').click();
  }

  /** Drops a signal on empty space, and chooses a new action by its path in the menu. */
  async connectToNew(from: string, ...path: string[]) {
    await this.#dragWire(from, async () => {
      const [x, y] = await this.middleOf(this.port(from, 'source'));
      return [x + 30, y];
    });
    for (const name of path) await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  /** Types a formula in its box. */
  async typeFormula(id: string, text: string) {
    await this.box(id).getByRole('textbox').click();
    await this.press('Mod+A');
    await this.page.keyboard.type(text);
    await this.press('Enter');
  }

  /** Counts each thing added, wire drawn, and value or duration of a wire as one edit, and any other undo step as one. */
  editCount(): Promise<number> {
    return this.page.evaluate(() => {
      const weightOf = (list, entry) =>
        !entry ? 0 : list === 'connections' ? 1 + Number('value' in entry) + Number('duration' in entry) : 1;
      const editsIn = ({ patches }) => {
        // Making, opening or closing a component rewrites many items for one act of the user's.
        const isOfComponent = patches.some(({ list, after }) => list === 'components' || after?.madeFrom);
        const added = patches.reduce(
          (sum, { list, before, after }) => sum + weightOf(list, after) - weightOf(list, before),
          0,
        );
        return isOfComponent ? 1 : Math.max(1, added);
      };
      const { steps, position } = widgetry.history;
      return steps.slice(0, position).reduce((sum, step) => sum + editsIn(step), 0);
    });
  }

  /** Asserts the count of edits, exports the scene as HTML, and opens that file in a page of its own. */
  async finishWithin(mostEdits: number) {
    expect(await this.editCount()).toBeLessThanOrEqual(mostEdits);
    await expect(this.page.getByRole('alert')).toHaveCount(0);
    const path = await this.exportAs('HTML', 'build.html');
    const page = await this.page.context().newPage();
    this.app.errors.watch(page);
    await page.goto(pathToFileURL(path).href);
    await page.waitForFunction(() => window.widgetry?.ready.then(() => true));
    return new ExportedPage(page);
  }
}

const idOf = (port: string) => port.slice(0, port.lastIndexOf('.'));

/** An exported page, which is driven in the same words as the editor's viewport. */
export class ExportedPage extends Pointer {
  constructor(readonly page: Page) {
    super();
  }

  async pixelOf(place: Place): Promise<[number, number]> {
    if (typeof place !== 'string' && place.length === 2) return [place[0], place[1]];
    const point = typeof place === 'string' ? await this.get(`${place}.pointChanged`) : place;
    const { width, height } = this.page.viewportSize();
    return [...View.of(await this.camera(), width, height).toScreen(new Vector3(...point))];
  }

  camera() {
    return this.page.evaluate(() => widgetry.stage.camera);
  }

  async picture() {
    await this.page.evaluate(
      () => new Promise((next) => requestAnimationFrame(() => requestAnimationFrame(next))),
    );
    await this.page.waitForFunction(() => widgetry.isSettled(), null, { timeout: 90_000 });
    return pictureOf(await this.page.screenshot());
  }

  /** The colour on the screen at a place, as red, green and blue. */
  async colorAt(place: Place) {
    const [x, y] = (await this.pixelOf(place)).map(Math.round);
    return (await this.picture()).at(x, y).slice(0, 3);
  }
}
