import { Box3, Vector3 } from 'three';
import { vectorOf } from '../../../../shared/stage/pose';
import type { Pixel } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';

function selectableWidgets({ stage }: Editor): Widget[] {
  return stage.items.filter((item) => Widget.is(item)).filter(({ visible, locked }) => visible && !locked);
}

/** Gives the function that selects the widgets between `start` and another corner. */
export function beginBoxSelection(editor: Editor, start: Pixel, isAdding: boolean): (end: Pixel) => void {
  const { selection, view } = editor;
  const kept = isAdding ? [...selection.ids] : [];
  const places = selectableWidgets(editor)
    .filter(({ kind, position }) => !kind.isContainer && !kind.extent && view.isInFront(position))
    .map(({ id, position }) => ({ id, pixel: view.toScreen(position) }));
  return (end) => {
    const inside = places.filter(({ pixel }) =>
      pixel.every((x, axis) => (x - start[axis]) * (x - end[axis]) <= 0),
    );
    selection.set([...kept, ...inside.map(({ id }) => id)]);
  };
}

/** The widget at a pixel that the pointer passes through, such as a volume. */
export function seeThroughAt(editor: Editor, pixel: Pixel): Widget | undefined {
  const ray = editor.view.rayAt(pixel);
  return selectableWidgets(editor).find((widget) => {
    if (!widget.kind.isSeeThrough) return false;
    const bounds = new Box3().setFromPoints(widget.kind.extent?.(widget).map(vectorOf) ?? []);
    // Scans rarely fill their corners, where a click is meant for the background.
    bounds.expandByVector(bounds.getSize(new Vector3()).multiplyScalar(-0.15));
    return ray.clone().applyMatrix4(widget.matrix.clone().invert()).intersectsBox(bounds);
  });
}
