import { Lifetime } from '../../../../shared/base/lifetime';
import { type Pixel, pixelsApart } from '../../../../shared/stage/view';
import { pixelIn } from '../../../runtime/canvas-box';
import type { InputTarget } from '../../../runtime/pointer-input';
import { StagePicture } from '../../../runtime/stage-picture';
import { Viewer } from '../../../runtime/viewer';
import type { Editor } from '../../core/editor';
import { surroundingsOf } from '../../core/files/sources';
import { setHints } from '../../core/window/hints';
import { swipe } from './camera-moves';
import { clickReach, DesignTool, type ToolMarks } from './design-tool';
import { Grid } from './grid';
import { marksFor } from './marks';
import { useGizmoOptions, useSettings } from './settings';
import { viewportHints } from './viewport-hints';

/** Starts drawing into the viewport's elements and listening to them, outside React. Throws if there is no WebGL. */
export function startViewport(
  editor: Editor,
  holder: HTMLElement,
  openMenu: (at: MouseEventInit) => void,
): Lifetime {
  const { stage, selection, viewportStore } = editor;
  const canvas = holder.querySelector('canvas') as HTMLCanvasElement;
  const viewer = new Viewer(stage, canvas, surroundingsOf(editor));
  const { presenter, requestFrame } = viewer;
  const lifetime = new Lifetime();
  const grid = new Grid();
  const tool = new DesignTool(editor, presenter.router.widgets);
  const gizmoPicture = new StagePicture(tool.gizmo.stage, () => viewer.view, {
    ...surroundingsOf(editor),
    requestFrame,
  });
  viewer.scene.add(grid, gizmoPicture);
  for (const part of [viewer, gizmoPicture, grid.geometry, grid.material]) lifetime.add(() => part.dispose());

  viewer.beforeFrame.connect((view) => {
    tool.gizmo.follow();
    grid.visible = editor.isDesigning && useSettings.getState().showsGrid;
    grid.follow(stage.camera);
    drawMarks(holder, editor.isDesigning ? marksFor(editor, view, tool.marks) : {}, tool.marks);
  });
  const designInput: InputTarget = {
    get isDragging() {
      return tool.isDragging;
    },
    handle(event) {
      if (tool.isDragging) requestFrame();
      const isUsed = tool.handle(event);
      holder.style.cursor = tool.cursor;
      return isUsed;
    },
  };
  const follow = (): void => {
    const { isDesigning } = editor;
    presenter.tool = isDesigning ? designInput : undefined;
    presenter.overlay.element.inert = isDesigning;
    holder.style.cursor = '';
    tool.setActive(isDesigning);
    tool.gizmo.follow();
    requestFrame();
  };
  for (const store of [viewportStore, useSettings, useGizmoOptions, selection.store])
    lifetime.add(store.subscribe(follow));
  stage.changed.connect((item) => item.kind.list !== 'actions' && requestFrame(), { lifetime });
  lifetime.add(watchPointer(editor, holder, viewer, tool, openMenu));
  viewportStore.setState({ viewer });
  lifetime.add(() => viewportStore.setState({ viewer: undefined }));
  return lifetime;
}

function drawMarks(holder: HTMLElement, paths: Record<string, string>, { text, at }: ToolMarks): void {
  for (const path of holder.querySelectorAll('.marks path'))
    path.setAttribute('d', paths[path.classList[0]] ?? '');
  const readout = holder.querySelector('.readout') as HTMLElement;
  readout.textContent = text ?? '';
  if (at) readout.style.translate = `${at[0] + 16}px ${at[1] + 16}px`;
}

/**
 * Handles clicks whose press went to the camera, trackpad swipes, and the hints for what is under the pointer.
 * Gives the function that stops listening.
 */
function watchPointer(
  editor: Editor,
  holder: HTMLElement,
  { canvas, presenter }: Viewer,
  tool: DesignTool,
  openMenu: (at: MouseEventInit) => void,
): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const beforeOthers = { ...options, capture: true, passive: false };
  let pressed: Pixel = [NaN, NaN];

  const press = (event: PointerEvent): void => {
    pressed = event.target === canvas ? pixelIn(canvas, event) : [NaN, NaN];
  };
  const release = (event: PointerEvent): void => {
    const pixel = pixelIn(canvas, event);
    if (!editor.isDesigning || !(pixelsApart(pixel, pressed) < clickReach)) return;
    const isOnNothing = !presenter.isDragging && !presenter.router.widgets.hovered;
    if (event.button === 0 && isOnNothing)
      tool.clickOnNothing(pixel, event.shiftKey || event.ctrlKey || event.metaKey);
    if (event.button !== 2) return;
    setTimeout(() => {
      tool.selectForMenu(pixel);
      openMenu({ clientX: event.clientX, clientY: event.clientY });
    });
  };
  const wheel = (event: WheelEvent): void => {
    if (event.target !== canvas || presenter.isDragging || !swipe(editor, event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const hover = ({ buttons }: PointerEvent): void => {
    if (buttons === 0) setHints(viewportHints(editor, presenter.router.widgets.hovered));
  };
  holder.addEventListener('pointerdown', press, beforeOthers);
  holder.addEventListener('pointerup', release, beforeOthers);
  holder.addEventListener('wheel', wheel, beforeOthers);
  canvas.addEventListener('pointermove', hover, options);
  canvas.addEventListener('pointerleave', () => setHints([]), options);
  return () => listening.abort();
}
