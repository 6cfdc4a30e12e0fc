import { changedPixels, type Picture } from '../e2e/harness/pictures';
import { measure, report } from './measure';

const SIZE = 512;

const byteRamps = {
  engine: { low: 60, high: 200, opacity: 0.8 },
  bonsai: { low: 35, high: 200, opacity: 0.8 },
  aneurism: { low: 40, high: 200, opacity: 0.8 },
};
const boneRamps = {
  torso: { low: 150, high: 800, opacity: 0.8 },
  stent: { low: 300, high: 1500, opacity: 0.8 },
  abdomen: { low: 150, high: 800, opacity: 0.8 },
};
/** NiiVue leaps over all that is less than 1% opaque, so even the air is a little more than that. */
const haze = { low: -200, high: 255, opacity: 0.03 };

const meanOf = (rows, ratio) => rows.reduce((product, row) => product * ratio(row), 1) ** (1 / rows.length);

/** The 8-bit scans at one sample a voxel, beside NiiVue and vtk.js. */
export async function measureByteScans(browser) {
  const rows = [];
  for (const [scan, ramp] of Object.entries(byteRamps)) {
    const time = (library: string, frames: number, edits: boolean) =>
      measure(browser, `${scan} ${library}`, 'timeVolume', {
        library,
        scan,
        ramp,
        frames,
        edits,
        samples: 1,
      });
    const ours = await time('widgetry', 15, true);
    const niivue = await time('niivue', 3, true);
    const vtk = await time('vtk', 3, false);
    rows.push({ ours, niivue, vtk });
    const percent = (100 * changedPixels(ours.shown, vtk.shown, 48)) / SIZE ** 2;
    console.error(`${scan}: ${percent.toFixed(1)}% of pixels differ from vtk.js's by more than 48 of 255`);
  }
  return {
    volumeVsNiivue: meanOf(rows, ({ ours, niivue }) => niivue.frame / ours.frame),
    volumeVsVtk: meanOf(rows, ({ ours, vtk }) => vtk.frame / ours.frame),
    editVsNiivue: meanOf(rows, ({ ours, niivue }) => niivue.edit / ours.edit),
    editOverFrame: meanOf(rows, ({ ours }) => ours.edit / ours.frame),
  };
}

/** Every nineteenth pixel, which runs in diagonals across a picture. */
const checkedPixels = Array.from({ length: Math.floor(SIZE ** 2 / 19) }, (_, n) => 19 * n);

/** Fails unless our picture is as close to the CPU's as the release's is. Gives our error ÷ the release's. */
async function checkQuality(browser, name: string, given: object, ours: Picture, release: Picture) {
  const wanted = await browser.measure('referenceColors', { ...given, pixels: checkedPixels });
  const shownCount = wanted.filter((part) => part >= 0.5).length;
  const errorOf = (picture: Picture) =>
    checkedPixels
      .flatMap((pixel) => picture.at(pixel % SIZE, pixel / SIZE).slice(0, 3))
      .reduce((sum, part, at) => sum + Math.abs(part - wanted[at]), 0) / shownCount;
  const errors = { ours: errorOf(ours), release: errorOf(release) };
  report(`${name} error of 255`, errors);
  if (!(errors.ours <= errors.release))
    throw new Error(`${name} is further from the CPU's picture than the release's.`);
  return errors.ours / errors.release;
}

/** Bone in 16-bit CT, with every library at its default sampling. */
export async function measureCt(browser) {
  const rows = [];
  for (const [scan, ramp] of Object.entries(boneRamps)) {
    const time = (name: string, library: string, more = {}) =>
      measure(browser, `${scan} ${name}`, 'timeVolume', { library, scan, ramp, frames: 9, ...more });
    const ours = await time('widgetry', 'widgetry', { edits: true });
    const niivue = await time('niivue', 'niivue');
    const unlit = await time('niivue unlit', 'niivue', { shaded: false });
    const release = await time('release', 'release');
    const error = await checkQuality(browser, scan, { scan, ramp }, ours.shown, release.shown);
    rows.push({ ours, niivue, unlit, release, error });
  }
  return {
    ctVsNiivue: meanOf(rows, ({ ours, niivue }) => niivue.frame / ours.frame),
    ctVsUnlitNiivue: meanOf(rows, ({ ours, unlit }) => unlit.frame / ours.frame),
    ctVsReleased: meanOf(rows, ({ ours, release }) => release.frame / ours.frame),
    ctErrorOverReleased: Math.max(...rows.map(({ error }) => error)),
    firstPictureVsNiivue: meanOf(rows, ({ ours, niivue }) => niivue.first / ours.first),
  };
}

/** The same scans through the 2D function that the release suggests. */
export async function measureSuggested(browser) {
  const rows = [];
  for (const scan of Object.keys(boneRamps)) {
    const time = (library: string, edits: boolean) =>
      measure(browser, `${scan} 2D ${library}`, 'timeSuggested', { library, scan, frames: 7, edits });
    const ours = await time('widgetry', true);
    const release = await time('release', false);
    rows.push({
      ours,
      release,
      error: await checkQuality(browser, `${scan} 2D`, { scan }, ours.shown, release.shown),
    });
  }
  return {
    suggestedVsReleased: meanOf(rows, ({ ours, release }) => release.frame / ours.frame),
    suggestedErrorOverReleased: Math.max(...rows.map(({ error }) => error)),
  };
}

/** A haze that fills the volume, so that nothing can be skipped. */
export async function measureDense(browser) {
  const time = (name: string, library: string, more = {}) =>
    measure(browser, `dense ${name}`, 'timeVolume', {
      library,
      scan: 'engine',
      ramp: haze,
      frames: 5,
      ...more,
    });
  const ours = await time('widgetry', 'widgetry', { samples: 1 });
  const niivue = await time('niivue', 'niivue');
  const finer = await time('widgetry default', 'widgetry');
  const isCovered = ([red]: number[]) => red > 4;
  const unmatched = ours.shown.count((color, x, y) => isCovered(color) !== isCovered(niivue.shown.at(x, y)));
  if (unmatched > 0.05 * ours.shown.count(isCovered))
    throw new Error('NiiVue does not draw the haze that we draw.');
  return { denseVsNiivue: niivue.frame / ours.frame, denseAtDefaultVsNiivue: niivue.frame / finer.frame };
}

/** Finished frames of an orbit around the torso's bones, with shadows and without. */
export async function measureShadows(browser) {
  const time = (name: string, library: string, more = {}) =>
    measure(browser, `shadows ${name}`, 'timeVolume', {
      library,
      scan: 'torso',
      ramp: boneRamps.torso,
      frames: library === 'vtk' ? 1 : 9,
      ...more,
    });
  const without = await time('off', 'widgetry', { lamp: 'fixed' });
  const fixed = await time('fixed lamp', 'widgetry', { lamp: 'fixed', shadows: true });
  const carried = await time('camera lamp', 'widgetry', { lamp: 'shoulder', shadows: true });
  const vtkWithout = await time('off vtk', 'vtk');
  const vtk = await time('vtk', 'vtk', { shadows: true });
  if (changedPixels(without.shown, fixed.shown) < 1000) throw new Error('The shadows cannot be seen.');
  return {
    shadowOverFrame: fixed.frame / without.frame,
    movingShadowOverFrame: carried.frame / without.frame,
    vtkShadowOverFrame: vtk.frame / vtkWithout.frame,
    shadowsVsVtk: vtk.frame / carried.frame,
  };
}
