import type { Locator } from '@playwright/test';
import sharp from 'sharp';
import type { Editor, Place } from '../e2e/harness/editor';
import { imagePath } from './photograph';

/** How long a frame of movement is shown, in milliseconds. */
const frameTime = 60;

const styles = `
  /* Tooltips open after a time, so they would depend on the machine's speed. */
  .tooltip { display: none !important; }
  #film-pointer, #film-caption { position: fixed; z-index: 1000; pointer-events: none; }
  #film-pointer { margin: -16px; overflow: visible; }
  #film-pointer:not(.pressed) circle { display: none; }
  #film-caption {
    padding: 7px 16px; border-radius: 18px; background: #ffd24a; color: #111;
    font-size: 19px; font-weight: 600; line-height: 22px; white-space: nowrap;
  }`;

const pointer = `
  <svg id="film-pointer" width="32" height="32" viewBox="-16 -16 32 32">
    <circle r="14" fill="#ffd24a" opacity="0.6" />
    <path d="M0 0v21l5.5-5 3.5 8 3.5-1.5-3.5-7.5h7z" fill="#fff" stroke="#000" stroke-width="1.5" stroke-linejoin="round" />
  </svg>`;

/**
 * Records the editor one frame at a time, with a drawn pointer and captions. It waits for the picture after each
 * step of the mouse, and gives each frame its own duration, so the film is the same on a slow machine.
 */
export class Film {
  readonly #frames: Buffer[] = [];
  readonly #durations: number[] = [];
  #at = [0, 0];

  constructor(private readonly editor: Editor) {}

  async start(at: number[]) {
    await this.editor.page.evaluate(
      ([styles, pointer]) => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(styles);
        document.adoptedStyleSheets.push(sheet);
        document.body.insertAdjacentHTML('beforeend', `${pointer}<div id="film-caption"></div>`);
      },
      [styles, pointer],
    );
    await this.#putPointer(at);
  }

  /** Shows a caption in the top left corner of the viewport. */
  async say(text: string) {
    const { x, y } = await this.editor.canvas.boundingBox();
    await this.editor.page.locator('#film-caption').evaluate(
      (caption, { text, x, y }) => {
        caption.textContent = text;
        Object.assign(caption.style, { left: `${x + 12}px`, top: `${y + 12}px` });
      },
      { text, x, y },
    );
  }

  /** Takes one frame, which is shown for this many milliseconds. */
  async hold(duration: number) {
    await this.editor.settle();
    this.#frames.push(await this.editor.page.screenshot({ animations: 'disabled' }));
    this.#durations.push(duration);
  }

  async moveTo(target: Place | Locator, frames = 7) {
    const from = this.#at;
    const isPlace = typeof target === 'string' || Array.isArray(target);
    const to = await (isPlace ? this.editor.pixelOf(target) : this.editor.middleOf(target));
    for (let frame = 1; frame <= frames; frame++) {
      const share = (1 - Math.cos((Math.PI * frame) / frames)) / 2;
      await this.#putPointer(from.map((start, axis) => start + share * (to[axis] - start)));
      await this.hold(frameTime);
    }
  }

  /** Holds the mouse button down while `meanwhile` runs. */
  async press(meanwhile = async () => {}, button: 'left' | 'right' = 'left') {
    const { page } = this.editor;
    const mark = () => page.locator('#film-pointer').evaluate(({ classList }) => classList.toggle('pressed'));
    await page.mouse.down({ button });
    await mark();
    await this.hold(2 * frameTime);
    await meanwhile();
    await page.mouse.up({ button });
    await mark();
  }

  async click(target: Place | Locator) {
    await this.moveTo(target);
    await this.press();
  }

  async drag(from: Place | Locator, to: Place | Locator, frames?: number) {
    await this.moveTo(from);
    await this.press(() => this.moveTo(to, frames));
  }

  async fill(field: Locator, text: string) {
    await this.click(field);
    await this.editor.page.keyboard.type(text);
    await this.hold(300);
    await this.editor.press('Enter');
  }

  get seconds() {
    return this.#durations.reduce((sum, duration) => sum + duration) / 1000;
  }

  /** Writes a GIF that loops, and gives its size in bytes. */
  async save(name: string) {
    const { size } = await sharp(this.#frames, { join: { animated: true }, limitInputPixels: false })
      .gif({ delay: this.#durations, dither: 0, interFrameMaxError: 4, interPaletteMaxError: 8 })
      .toFile(imagePath(`${name}.gif`));
    return size;
  }

  async #putPointer([x, y]: number[]) {
    this.#at = [x, y];
    await this.editor.page.mouse.move(x, y);
    await this.editor.page
      .locator('#film-pointer')
      .evaluate(
        ({ style }, [x, y]) => void Object.assign(style, { left: `${x}px`, top: `${y}px` }),
        this.#at.map(Math.round),
      );
  }
}
