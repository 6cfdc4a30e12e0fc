import { parseArgs } from 'node:util';
import { ensureDisplay } from '../e2e/harness/display';
import { hasSampleData, noSampleData } from '../sample-data';
import { openBenchBrowser } from './bench-browser';
import { measureDesktop } from './desktop';
import { measureEditor } from './editor';
import { measureFirstPicture } from './first-picture';
import { measure, short } from './measure';
import { measureByteScans, measureCt, measureDense, measureShadows, measureSuggested } from './volume-groups';
import { measureBehaviour, measureHandles } from './widget-groups';

const { values: options } = parseArgs({ options: { json: { type: 'boolean' }, only: { type: 'string' } } });

const groups = {
  volumes: measureByteScans,
  ct: measureCt,
  suggested: measureSuggested,
  dense: measureDense,
  shadows: measureShadows,
  firstPicture: measureFirstPicture,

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
const names = options.only?.split(',') ?? Object.keys(groups);
const unknown = names.find((name) => !Object.hasOwn(groups, name));
if (unknown)
  throw new Error(`There is no group "${unknown}". The groups are ${Object.keys(groups).join(', ')}.`);
const stopDisplay = await ensureDisplay();
const browser = await openBenchBrowser();
const results = {};
try {
  console.error(
    `Chromium ${browser.version}, ${await browser.measure('renderer')}. Times are in milliseconds.`,
  );
  for (const name of names) Object.assign(results, await groups[name](browser));
} finally {
  await browser.close();
  stopDisplay();
}
console.log(JSON.stringify(results, short, options.json ? undefined : 2));
