import { expect } from '@playwright/test';
import { encode } from 'fast-png';
import { readFileSync } from 'node:fs';
import { sceneOf } from './editor';

const scanHeader = 'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: text\n\n';
export const tinyScan = `${scanHeader}0 9 9 9 9 9 9 9\n`;
export const scanOf = (value: number) => `${scanHeader}${`${value} `.repeat(8)}\n`;

export const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** A folder whose scene probes `scan.nrrd` and shows `dot.png`, both of which hold this value. */
export function projectOf(app, name: string, value: number) {
  app.writeFile(`${name}/scan.nrrd`, scanOf(value));
  app.writeFile(`${name}/dot.png`, encode({ width: 1, height: 1, data: Uint8Array.of(value, 0, 0, 255) }));
  return app.writeFile(
    `${name}/${name}.widgets.json`,
    sceneOf({
      widgets: [
        { id: 'scan', type: 'volume', source: 'scan.nrrd', size: 0.5 },
        { id: 'tip', type: 'node' },
      ],
      controls: [
        { id: 'page', type: 'page' },
        { id: 'dot', type: 'image', parent: 'page', source: 'dot.png' },
      ],
      connections: [{ from: 'tip.pointChanged', to: 'scan.probe' }],
    }),
  );
}

export const expectProbed = (editor, value: number) =>
  expect
    .poll(() => editor.page.evaluate(() => widgetry.stage.find('scan')?.read('valueChanged')))
    .toBe(value);
