import '@kitware/vtk.js/Rendering/Profiles/Geometry';
import '@kitware/vtk.js/Rendering/Profiles/Glyph';
import vtkWidgetManager from '@kitware/vtk.js/Widgets/Core/WidgetManager';
import vtkLineWidget from '@kitware/vtk.js/Widgets/Widgets3D/LineWidget';
import { vtkWindow } from './vtk-window';

export function open(lines, viewAt) {
  const { canvas, renderer, render, look } = vtkWindow();
  const manager = vtkWidgetManager.newInstance();
  manager.setRenderer(renderer);
  // Its picking pass would draw everything a second time.
  manager.disablePicking();
  look(viewAt(0));
  for (const { start, end } of lines) {
    const widget = vtkLineWidget.newInstance();
    const state = widget.getWidgetState();
    for (const [handle, origin] of [
      [state.getHandle1(), start],
      [state.getHandle2(), end],
    ])
      handle.set({ origin, visible: true, scale1: 10 });
    manager.addWidget(widget).updateHandleVisibility(0);
  }
  return {
    canvas,
    draw(frame: number) {
      look(viewAt(frame));
      render();
    },
  };
}
