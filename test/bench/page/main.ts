import { graph } from './graph';
import { handleFrames, handlePicks, treePicker } from './handles';
import { hover } from './models';
import { handWrittenLoop, motion } from './motion';
import { newCanvas } from './setting';
import { referenceColors, timeSuggested, timeVolume } from './volumes';
import { edges, nodes, open } from './widgets';

function renderer() {
  const gl = newCanvas().getContext('webgl2');
  return gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
}

Object.assign(window, {
  measurements: {
    renderer,
    timeVolume,
    timeSuggested,
    referenceColors,
    nodes,
    edges,
    open,
    handleFrames,
    handlePicks,
    graph,
    motion,
    treePicker,
    handWrittenLoop,
    hover,
  },
});
