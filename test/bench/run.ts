import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureDisplay } from '../e2e/harness/display';
import { root } from '../e2e/harness/engines';
import { changedPixels, pictureOf } from '../e2e/harness/pictures';
import { hasSampleData, noSampleData, samplePath } from '../sample-data';
import { openBenchBrowser } from './bench-browser';
import { measureDesktop } from './desktop';
import { measureEditor } from './editor';
import { measureBehaviour, measureHandles } from './widget-groups';

const { values: options } = parseArgs({ options: { json: { type: 'boolean' }, only: { type: 'string' } } });
const pictures = join(root, 'out/bench');

const ramps = {
  engine: { low: 60, high: 200, opacity: 0.8 },
  bonsai: { low: 35, high: 200, opacity: 0.8 },
  aneurism: { low: 40, high: 200, opacity: 0.8 },
};

const geometricMean = (numbers: number[]) =>
  numbers.reduce((product, x) => product * x) ** (1 / numbers.length);
const short = (_key: string, x: unknown) => (typeof x === 'number' ? Number(x.toPrecision(3)) : x);

/** Runs one measurement of the page, prints it, and saves its pictures under this name. */
async function measure(browser, name: string, call: string, given: object) {
  const { picture, unskipped, ...figures } = await browser.measure(call, given);
  const [shown, whole] = Object.entries({ [name]: picture, [`${name} unskipped`]: unskipped }).map(
    ([file, url]) => {
      const png = url && Buffer.from(url.split(',')[1], 'base64');
      if (png) writeFileSync(join(pictures, `${file.replaceAll(' ', '-')}.png`), png);
      return png && pictureOf(png);
    },
  );
  if (shown && shown.count(([r, g, b]) => r + g + b > 30) < 2000)
    throw new Error(`${name} drew next to nothing.`);
  if (whole && changedPixels(shown, whole, 1) > 0)
    throw new Error(`${name} differs from its unskipped picture.`);
  console.error(name.padEnd(24), JSON.stringify(figures, short));
  return { ...figures, shown };
}

const groups = {
  async volumes(browser) {
    const rows = [];
    for (const [scan, ramp] of Object.entries(ramps)) {
      const time = (library: string, frames: number, edits: boolean) =>
        measure(browser, `${scan} ${library}`, 'timeVolume', {
          library,
          scan: `${scan}.vti`,
          ramp,
          frames,
          edits,
        });
      rows.push({
        ours: await time('widgetry', 15, true),
        niivue: await time('niivue', 3, true),
        vtk: await time('vtk', 3, false),
      });
      const { ours, vtk } = rows.at(-1);
      console.error(
        `${scan}: ${((100 * changedPixels(ours.shown, vtk.shown, 48)) / 512 ** 2).toFixed(1)}% of pixels differ from vtk.js's by more than 48 of 255`,
      );
    }
    const mean = (ratio) => geometricMean(rows.map(ratio));
    return {
      volumeVsNiivue: mean(({ ours, niivue }) => niivue.frame / ours.frame),
      volumeVsVtk: mean(({ ours, vtk }) => vtk.frame / ours.frame),
      editVsNiivue: mean(({ ours, niivue }) => niivue.edit / ours.edit),
      editOverFrame: mean(({ ours }) => ours.edit / ours.frame),
    };
  },

  async hardCases(browser) {
    const dense = (library: string) =>
      measure(browser, `dense ${library}`, 'timeVolume', {
        library,
        scan: 'engine.vti',
        ramp: { low: -20, high: 255, opacity: 0.03 },
        frames: 5,
      });
    const [ours, niivue] = [await dense('widgetry'), await dense('niivue')];
    const shapes = await measure(browser, 'stent 2D', 'timeShapes', { scan: 'stent.nrrd' });
    return {
      denseVsNiivue: niivue.frame / ours.frame,
      shapesFrameMs: shapes.frame,
      shapesEditMs: shapes.edit,
    };
  },

  async widgets(browser) {
    const time = (name: string, library: string) => measure(browser, `${name} ${library}`, name, { library });
    const [nodes, meshes] = [await time('nodes', 'widgetry'), await time('nodes', 'three')];
    const [edges, lines] = [await time('edges', 'widgetry'), await time('edges', 'vtk')];
    const open = (count: number) => measure(browser, `open ${count}`, 'open', { count });
    const [few, many] = [await open(10_000), await open(100_000)];
    return {
      handlesVsThree: meshes.frame / nodes.frame,
      pickVsThree: meshes.pick / nodes.pick,
      edgesVsVtk: lines.frame / edges.frame,
      openGrowth: many.open / few.open,
    };
  },

  async models(browser) {
    const { hover, raycaster, prepare } = await measure(browser, 'a million triangles', 'hover', {});
    return { meshHoverMs: hover, meshPickVsThree: raycaster / hover, meshPrepareMs: prepare };
  },

  handles: measureHandles,
  behaviour: measureBehaviour,
  editor: measureEditor,
  desktop: measureDesktop,
};

if (!hasSampleData) throw new Error(`The benchmark needs the scans; ${noSampleData}`);
mkdirSync(pictures, { recursive: true });
const stopDisplay = await ensureDisplay();
const browser = await openBenchBrowser(samplePath('scans'));
const results = {};
try {
  console.error(
    `Chromium ${browser.version}, ${await browser.measure('renderer')}. Times are in milliseconds.`,
  );
  for (const name of options.only?.split(',') ?? Object.keys(groups))
    Object.assign(results, await groups[name](browser));
} finally {
  await browser.close();
  stopDisplay();
}
console.log(JSON.stringify(results, short, options.json ? undefined : 2));
