import { Niivue, NVImage, SLICE_TYPE } from '@niivue/niivue';
import { ELEVATION, HIGH_COLOR, LOW_COLOR, newCanvas, valuesOf } from './setting';

const niftiTypes = { Uint8Array: 2, Int16Array: 4 };

export async function open(volume, { shaded = true } = {}) {
  const canvas = newCanvas();
  const niivue = new Niivue({
    backColor: [0, 0, 0, 1],
    sliceType: SLICE_TYPE.RENDER,
    show3Dcrosshair: false,
    isOrientCube: false,
    isOrientationTextVisible: false,
  });
  await niivue.attachToCanvas(canvas, false);
  const affine = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const values = valuesOf(volume);
  const file = NVImage.createNiftiArray(
    volume.dims,
    [1, 1, 1],
    affine,
    niftiTypes[values.constructor.name],
    values,
  );
  await niivue.loadFromArrayBuffer(file.buffer, 'scan.nii');
  if (shaded) await niivue.setVolumeRenderIllumination(0.6);
  // Its setters draw as they go. Each frame is drawn once, by `render`.
  const draw = niivue.drawScene.bind(niivue);
  niivue.drawScene = () => undefined;
  return {
    canvas,
    render: draw,
    turnTo: (azimuth) => niivue.setRenderAzimuthElevation(azimuth, ELEVATION),
    setRamp({ low, high, opacity }) {
      const [R, G, B] = LOW_COLOR.map((part, n) => [Math.round(part * 255), Math.round(HIGH_COLOR[n] * 255)]);
      niivue.addColormap('ramp', { R, G, B, A: [0, Math.round(opacity * 255)], I: [0, 255] });
      const [image] = niivue.volumes;
      if (image.colormap !== 'ramp') image.colormap = 'ramp';
      Object.assign(image, { cal_min: low, cal_max: high });
      niivue.updateGLVolume();
    },
  };
}
