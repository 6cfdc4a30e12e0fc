import { Matrix4, OrthographicCamera, Scene, WebGLRenderer, Vector3 } from 'three';
import { functionOf, LIGHTING, newCanvas, viewOf } from './setting';

/** The direction towards the light. vtk.js has its own at the eye; without one, ours is over the left shoulder. */
const lamps = {
  eye: (camera) => camera.getWorldDirection(new Vector3()).negate(),
  shoulder: () => undefined,
  fixed: () => new Vector3(-0.3, 0.6, 0.75).normalize(),
};

/** A volume in Widgetry's own display, of which the release and today's sources each bring their own. */
export async function openDisplay({ VolumeDisplay, uploadVolume, kind }, volume, options = {}) {
  const { samples = kind.fields.samples.default, shadows = false, lamp = 'eye' } = options;
  const canvas = newCanvas();
  const renderer = new WebGLRenderer({ canvas });
  const scene = new Scene();
  const camera = new OrthographicCamera();
  const settings = { adaptive: false, skipping: true };
  const display = new VolumeDisplay(
    settings,
    () => {},
    () => {},
  );
  scene.add(display.object);
  display.show(await uploadVolume(renderer, volume, new AbortController().signal));
  display.look = {
    subjectToWorld: new Matrix4(),
    mode: 'composite',
    color: [1, 1, 1],
    shading: LIGHTING,
    samplesPerVoxel: samples,
    shadows,
    clipPlanes: [],
    cropPlanes: [],
    sliceOpacity: 0,
  };
  return {
    canvas,
    display,
    settings,
    render: () => renderer.render(scene, camera),
    turnTo(azimuth) {
      const { position, target, up, height } = viewOf(volume.dims, azimuth);
      Object.assign(camera, { left: -height / 2, right: height / 2, top: height / 2, bottom: -height / 2 });
      camera.updateProjectionMatrix();
      camera.position.set(...position);
      camera.up.set(...up);
      camera.lookAt(new Vector3(...target));
      const direction = lamps[lamp](camera);
      display.look.light = direction && { direction, intensity: 1 };
    },
    setRamp: (ramp) => (display.look.transferFunction = functionOf(ramp)),
  };
}
