import { suggest } from '../../../shared/transfer/suggest/suggest';
import { stretchFunction } from '../../../shared/transfer/transfer-function';
import { analyseVolume } from '../../../src-renderer/runtime/volume/analyse';
import { loadScan, type Ramp } from './setting';
import { pictureOf, timeFrames } from './timing';

const libraries = {
  widgetry: () => import('./widgetry-volume'),
  niivue: () => import('./niivue-volume'),
  vtk: () => import('./vtk-volume'),
};

const AZIMUTH = 120;

/** Every frame turns the camera a little, so that no library can show a picture that it has kept. */
export async function timeVolume({ library, scan, ramp, frames, edits }) {
  const view = await (await libraries[library]()).open(await loadScan(scan));
  const drawAt = (azimuth: number, changed?: Ramp) => {
    if (changed) view.setRamp(changed);
    view.turnTo(azimuth);
    view.render();
  };
  drawAt(AZIMUTH, ramp);
  const kinds = {
    frame: (frame) => drawAt(AZIMUTH + 3 * frame),
    // A different low end each time, so that the empty space changes too.
    edit: (frame) => drawAt(AZIMUTH + 3 * frame + 0.1, { ...ramp, low: ramp.low + (frame % 2 ? 2 : -2) }),
  };
  const times = await timeFrames(view.canvas, frames, edits ? kinds : { frame: kinds.frame });
  drawAt(AZIMUTH, ramp);
  const picture = pictureOf(view.canvas);
  if (!view.settings) return { ...times, picture };
  view.settings.skipping = false;
  view.render();
  return { ...times, picture, unskipped: pictureOf(view.canvas) };
}

/** The suggested function, with its boundary emphasis, on 16-bit data. */
export async function timeShapes({ scan }) {
  const volume = await loadScan(scan);
  const view = await (await libraries.widgetry()).open(volume);
  const fn = suggest((await analyseVolume(volume)).histogram, 1);
  const drawAt = (azimuth: number, shift?: number) => {
    if (shift !== undefined)
      view.display.look.transferFunction = stretchFunction(fn, { scale: [1, 1], offset: [shift, 0] });
    view.turnTo(azimuth);
    view.render();
  };
  drawAt(AZIMUTH, 0);
  const times = await timeFrames(view.canvas, 9, {
    frame: (frame) => drawAt(AZIMUTH + 3 * frame),
    edit: (frame) => drawAt(AZIMUTH + 3 * frame + 0.1, frame),
  });
  drawAt(AZIMUTH, 0);
  return { ...times, picture: pictureOf(view.canvas) };
}
