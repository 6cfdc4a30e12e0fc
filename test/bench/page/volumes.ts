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
  return { ...times, picture: pictureOf(view.canvas) };
}
