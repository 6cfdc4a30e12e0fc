import { expect, test } from './harness';

test(
  'a backup that falls due while work is being discarded is not written',
  { tag: '@reliability' },
  async ({ editor }) => {
    const { page } = editor;
    await editor.openScene({});
    await page.waitForTimeout(800);
    await page.evaluate(() => {
      const [wait, remove, put] = [setTimeout, IDBObjectStore.prototype.delete, IDBObjectStore.prototype.put];
      let due;
      Object.assign(window, { fired: 0, written: 0 });
      window.setTimeout = (run, delay) => (delay === 700 ? ((due = run), -1) : wait(run, delay));
      IDBObjectStore.prototype.delete = function (key) {
        const run = due;
        due = undefined;
        if (run) queueMicrotask(() => (window.fired++, run()));
        return remove.call(this, key);
      };
      IDBObjectStore.prototype.put = function (...values) {
        if (this.name === 'backups') window.written++;
        return put.apply(this, values);
      };
    });
    await editor.tile('Node').click();
    await editor.press('Alt+N');
    await editor.button('Don’t Save').click();
    await expect(page).toHaveTitle('Untitled – Widgetry');
    await editor.settle();
    expect(await page.evaluate(() => [window.fired > 0, window.written])).toEqual([true, 0]);
  },
);
