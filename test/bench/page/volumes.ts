import { stretchFunction } from '../../../shared/transfer/transfer-function';
import { castOnCpu } from './cpu-caster';
import { functionOf, LIGHTING, loadScan, type Ramp } from './setting';
import { finish, pictureOf, timeFrames } from './timing';

const libraries = {
  widgetry: () => import('./widgetry-volume'),
  release: () => import('./released-volume'),
  niivue: () => import('./niivue-volume'),
  vtk: () => import('./vtk-volume'),
};

const AZIMUTH = 120;

const open = async (library: string, volume, options) => (await libraries[library]()).open(volume, options);

/** Every frame turns the camera a little, so that no library can show a picture that it has kept. */
export async function timeVolume({ library, scan, ramp, frames, edits, ...options }) {
  const volume = await loadScan(scan);
  const start = performance.now();
  const view = await open(library, volume, options);
  const drawAt = (azimuth: number, changed?: Ramp) => {
    if (changed) view.setRamp(changed);
    view.turnTo(azimuth);
    view.render();
  };
  drawAt(AZIMUTH, ramp);
  finish(view.canvas);
  const first = performance.now() - start;
  const kinds = {
    frame: (frame) => drawAt(AZIMUTH + 3 * frame),
    // A different low end each time, so that the empty space changes too.
    edit: (frame) => drawAt(AZIMUTH + 3 * frame + 0.1, { ...ramp, low: ramp.low + (frame % 2 ? 2 : -2) }),
  };
  const times = await timeFrames(view.canvas, frames, edits ? kinds : { frame: kinds.frame });
  drawAt(AZIMUTH, ramp);
  return { first, ...times, ...picturesOf(view, library) };
}

/** The 2D function that the release suggests, with its boundary emphasis. */
export async function timeSuggested({ library, scan, frames, edits, ...options }) {
  const volume = await loadScan(scan);
  const fn = await (await libraries.release()).suggestionFor(volume);
  const view = await open(library, volume, options);
  const drawAt = (azimuth: number, shift?: number) => {
    if (shift !== undefined)
      view.display.look.transferFunction = stretchFunction(fn, { scale: [1, 1], offset: [shift, 0] });
    view.turnTo(azimuth);
    view.render();
  };
  drawAt(AZIMUTH, 0);
  const kinds = {
    frame: (frame) => drawAt(AZIMUTH + 3 * frame),
    edit: (frame) => drawAt(AZIMUTH + 3 * frame + 0.1, frame),
  };
  const times = await timeFrames(view.canvas, frames, edits ? kinds : { frame: kinds.frame });
  drawAt(AZIMUTH, 0);
  return { ...times, ...picturesOf(view, library) };
}

/** What the CPU sees at some pixels of those pictures: through the ramp, or else through the suggested function. */
export async function referenceColors({ scan, ramp, pixels }) {
  const volume = await loadScan(scan);
  const fn = ramp ? functionOf(ramp) : await (await libraries.release()).suggestionFor(volume);
  return castOnCpu(volume, fn, LIGHTING, AZIMUTH, pixels);
}

function picturesOf(view, library: string) {
  const picture = pictureOf(view.canvas);
  if (library !== 'widgetry') return { picture };
  view.settings.skipping = false;
  view.render();
  return { picture, unskipped: pictureOf(view.canvas) };
}
