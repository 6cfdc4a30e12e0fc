import '@kitware/vtk.js/Rendering/Profiles/Volume';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkImageData from '@kitware/vtk.js/Common/DataModel/ImageData';
import vtkPiecewiseFunction from '@kitware/vtk.js/Common/DataModel/PiecewiseFunction';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkVolume from '@kitware/vtk.js/Rendering/Core/Volume';
import vtkVolumeMapper from '@kitware/vtk.js/Rendering/Core/VolumeMapper';
import { HIGH_COLOR, LIGHTING, LOW_COLOR, valuesOf, viewOf } from './setting';
import { vtkWindow } from './vtk-window';

export async function open(volume, { shadows = false } = {}) {
  const { canvas, renderer, render, look } = vtkWindow();
  const image = vtkImageData.newInstance();
  image.setDimensions(...volume.dims);
  image.getPointData().setScalars(vtkDataArray.newInstance({ values: valuesOf(volume) }));
  const mapper = vtkVolumeMapper.newInstance({ sampleDistance: 1, autoAdjustSampleDistances: false });
  mapper.setInputData(image);
  const actor = vtkVolume.newInstance();
  actor.setMapper(mapper);
  const [colors, opacities] = [vtkColorTransferFunction.newInstance(), vtkPiecewiseFunction.newInstance()];
  const property = actor.getProperty();
  property.setRGBTransferFunction(0, colors);
  property.setScalarOpacity(0, opacities);
  property.setScalarOpacityUnitDistance(0, 1);
  property.setInterpolationTypeToFastLinear();
  property.set({ shade: true, ...LIGHTING, specularPower: 32 });
  if (shadows) property.set({ volumetricScatteringBlending: 0.5, globalIlluminationReach: 1 });
  renderer.addVolume(actor);
  return {
    canvas,
    render,
    turnTo: (azimuth) => look(viewOf(volume.dims, azimuth)),
    setRamp({ low, high, opacity }) {
      colors.removeAllPoints();
      colors.addRGBPoint(low, ...LOW_COLOR);
      colors.addRGBPoint(high, ...HIGH_COLOR);
      opacities.removeAllPoints();
      opacities.addPoint(low, 0);
      opacities.addPoint(high, opacity);
    },
  };
}
