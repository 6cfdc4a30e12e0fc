/** The colours of a transfer function's plot, apart from those of its layers. */
export interface PlotColors {
  readonly face: string;
  /** Behind the histogram. */
  readonly area: string;
  readonly grid: string;
  readonly text: string;
  /** The histogram, the probe and its readout. */
  readonly ink: string;
  /** The histogram of values, behind curves. */
  readonly counts: string;
}

/** A view in a scene is always dark, so that it looks the same in the editor and in an export. */
export const darkPlot: PlotColors = {
  face: '#1b1d22',
  area: '#0e0f12',
  grid: '#ffffff12',
  text: '#a4a9b4',
  ink: '#ffffff',
  counts: '#8fa8d0',
};

/** Its area is grey, since white and cream layers would vanish on white. */
export const lightPlot: PlotColors = {
  face: '#ffffff',
  area: '#dfe2e8',
  grid: '#14182214',
  text: '#5a5f6b',
  ink: '#1b1d22',
  counts: '#3d5a8c',
};
