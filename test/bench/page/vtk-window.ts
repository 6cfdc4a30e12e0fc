import vtkGenericRenderWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow';
import { newHolder } from './setting';

export function vtkWindow() {
  const view = vtkGenericRenderWindow.newInstance({ background: [0, 0, 0] });
  view.setContainer(newHolder());
  view.resize();
  const renderer = view.getRenderer();
  return {
    renderer,
    canvas: view.getApiSpecificRenderWindow().getCanvas(),
    render: () => view.getRenderWindow().render(),
    look({ position, target, up, height = undefined, fov = 30 }) {
      const camera = renderer.getActiveCamera();
      camera.set({
        parallelProjection: height !== undefined,
        parallelScale: (height ?? 2) / 2,
        viewAngle: fov,
      });
      camera.setPosition(...position);
      camera.setFocalPoint(...target);
      camera.setViewUp(...up);
      // Widgets have no bounds, so the range cannot be left to the renderer.
      const distance = camera.getDistance();
      camera.setClippingRange(distance / 4, 2 * distance);
    },
  };
}
