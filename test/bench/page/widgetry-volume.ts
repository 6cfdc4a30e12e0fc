import { Matrix4, OrthographicCamera, Scene, WebGLRenderer, Vector3 } from 'three';
import { VolumeDisplay } from '../../../src-renderer/runtime/volume/volume-display';
import { uploadVolume } from '../../../src-renderer/runtime/volume/volume-textures';
import { HIGH_COLOR, LIGHTING, LOW_COLOR, newCanvas, viewOf } from './setting';

export async function open(volume) {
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
    samplesPerVoxel: 1,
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
      // The light of vtk.js is at the camera.
      display.look.light = { direction: camera.getWorldDirection(new Vector3()).negate(), intensity: 1 };
    },
    setRamp({ low, high, opacity }) {
      display.look.transferFunction = {
        layers: [
          {
            type: 'curves',
            opacityPoints: [
              [low, 0],
              [high, opacity],
            ],
            colorPoints: [
              [low, ...LOW_COLOR],
              [high, ...HIGH_COLOR],
            ],
          },
        ],
      };
    },
  };
}
