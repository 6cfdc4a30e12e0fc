import { Axis3d, PanelLeft } from 'lucide-react';
import { idsIn, namer } from '../../../../shared/document/edits';
import type { ItemData } from '../../../../shared/document/scene';
import { baseOf, scans } from '../../../../shared/kinds/volumes/scan';
import { slice } from '../../../../shared/kinds/volumes/slice/slice';
import type { Slice } from '../../../../shared/kinds/volumes/slice/slice-fields';
import { sliceView } from '../../../../shared/kinds/volumes/slice/slice-view';
import { volume } from '../../../../shared/kinds/volumes/volume';
import { activePage } from '../../../../shared/stage/controls/pages';
import type { Widget } from '../../../../shared/stage/widget';
import type { Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { withContents } from '../../core/scene/add';
import { measureSupports } from './measures';
import { threeSlices } from './three-slices';
import { applyWindow, windowChoices, WindowSection } from './windows';

/** In pixels: between the slice views and around them, and the most that one is wide. */
const gap = 8;
const widestView = 240;

/** The selected volume, or else the first. For a channel, it is the volume that it is mixed with. */
function chosenVolume({ stage, selection }: Editor): Widget | undefined {
  const volumes = stage.itemsOf(volume).filter((each) => !each.owner && scans.of(each));
  const chosen = volumes.find(({ id }) => selection.has(id)) ?? volumes.at(0);
  return chosen && baseOf(chosen);
}

const slicesOf = ({ stage }: Editor): Slice[] => stage.itemsOf(slice).filter(({ owner }) => !owner);

/** The selected slices, or else all. */
function chosenSlices(editor: Editor): Slice[] {
  const selected = slicesOf(editor).filter(({ id }) => editor.selection.has(id));
  return selected.length > 0 ? selected : slicesOf(editor);
}

function addThreeSlices(editor: Editor): void {
  const widget = chosenVolume(editor);
  const scan = scans.of(widget);
  if (!widget || !scan) return;
  const contents = threeSlices(widget, scan, namer(idsIn(editor.stage.scene)));
  editor.history.edit('Add three slices', (scene) => withContents(scene, contents));
  // With nothing selected, no gizmo stands between the pointer and the crosshair.
  editor.selection.set([]);
}

function slicesWithoutView(editor: Editor): Slice[] {
  const shown = editor.stage.itemsOf(sliceView).map(({ props }) => props.slice ?? slicesOf(editor).at(0)?.id);
  return slicesOf(editor).filter(({ id }) => !shown.includes(id));
}

/** A column of flat views down the left side of the viewport, which leaves the view cube free. */
function addSliceViews(editor: Editor): void {
  const { stage, view, history } = editor;
  const slices = slicesWithoutView(editor);
  const name = namer(idsIn(stage.scene));
  const known = activePage(stage)?.id;
  const page = known ?? name('page');
  const rows = Math.min(slices.length, 3);
  // They take their height from the viewport's, so that they fill an exported page of any size as well.
  const height = (view.height - gap * (rows + 1)) / Math.max(rows, 2);
  const width = Math.min(widestView, 1.3 * height);
  const shares = (x: number, y: number): number[] =>
    [x / view.width, y / view.height].map((share) => Number(share.toFixed(3)));
  const views = slices.map(({ id }, index): ItemData => ({
    id: name(`${id}View`),
    type: sliceView.type,
    parent: page,
    slice: id,
    units: 'normalized',
    offset: shares(gap + Math.floor(index / rows) * (width + gap), gap + (index % rows) * (height + gap)),
    size: shares(width, height),
  }));
  const controls = known ? views : [{ id: page, type: 'page' }, ...views];
  history.edit('Add slice views', (scene) => withContents(scene, { controls }));
}

export const slicesFeature: Feature = {
  kinds: [{ kind: slice, showsIcon: true }, ...measureSupports],
  inspector: { above: WindowSection },
  commands: [
    {
      id: 'slices.addThree',
      label: 'Add Three Slices',
      icon: Axis3d,
      section: 'volume.slices',
      enabled: (editor) => chosenVolume(editor) !== undefined,
      run: addThreeSlices,
    },
    {
      id: 'slices.addViews',
      label: 'Show Slices Flat',
      icon: PanelLeft,
      section: 'volume.slices',
      enabled: (editor) => slicesWithoutView(editor).length > 0,
      run: addSliceViews,
    },
    ...windowChoices.map((choice): Command => ({
      id: `slices.window.${choice}`,
      label: choice,
      section: 'volume.windows',
      enabled: (editor) => slicesOf(editor).length > 0,
      run: (editor) => applyWindow(editor, chosenSlices(editor), choice),
    })),
  ],
};
