import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import { outermost } from '../../../../shared/stage/input/widget-input';
import { Lifetime } from '../../../../shared/base/lifetime';
import { pixelIn } from '../../../runtime/pointer-input';
import { StagePicture } from '../../../runtime/stage-picture';
import { Viewer } from '../../../runtime/viewer';
import { type Hint, setHints } from '../../core/window/hints';
import { surroundings } from '../files/sources';
import { useSelection } from '../../core/scene/selection';
import { stage } from '../../core/scene/store';
import { swipe } from './camera-moves';
import { clickReach, DesignTool } from './design-tool';
import { Grid } from './grid';
import { cameraHints, hintsFor } from './hover-hints';
import { marksFor } from './marks';
import { SelectionGizmo } from './selection-gizmo';
import { isDesigning, useSettings, useViewport } from './settings';

/** Brings the viewport's elements to life, apart from React. Throws if there is no WebGL. */
export function startViewport(holder: HTMLElement, openMenu: (at: MouseEventInit) => void): Lifetime {
  const canvas = holder.querySelector('canvas') as HTMLCanvasElement;
  const viewer = new Viewer(stage, canvas, surroundings);
  const [gizmo, grid, lifetime] = [new SelectionGizmo(), new Grid(), new Lifetime()];
  const tool = new DesignTool(viewer, gizmo);
  const gizmoPicture = new StagePicture(gizmo.stage, () => viewer.view, {
    ...surroundings,
    requestFrame: viewer.requestFrame,
  });
  viewer.scene.add(grid, gizmoPicture);
  for (const part of [viewer, gizmoPicture, grid.geometry, grid.material]) lifetime.add(() => part.dispose());

  viewer.beforeFrame.connect((view) => {
    gizmo.follow();
    grid.visible = isDesigning() && useSettings.getState().showsGrid;
    grid.follow(stage.camera);
    drawMarks(holder, view, tool);
  });
  const follow = (): void => {
    tool.setActive(isDesigning());
    gizmo.follow();
    viewer.requestFrame();
  };
  for (const store of [useViewport, useSettings, useSelection]) lifetime.add(store.subscribe(follow));
  stage.changed.connect((item) => item.kind.list !== 'actions' && viewer.requestFrame(), { lifetime });
  watchPointer(holder, viewer, tool, openMenu, lifetime);
  useViewport.setState({ viewer });
  lifetime.add(() => useViewport.setState({ viewer: undefined }));
  return lifetime;
}

function drawMarks(holder: HTMLElement, view: View, { marks }: DesignTool): void {
  const paths = isDesigning() ? marksFor(view, marks) : {};
  for (const path of holder.querySelectorAll('.marks path'))
    path.setAttribute('d', paths[path.classList[0]] ?? '');
  const readout = holder.querySelector('.readout') as HTMLElement;
  readout.textContent = marks.text ?? '';
  if (marks.at) readout.style.translate = `${marks.at[0] + 16}px ${marks.at[1] + 16}px`;
}

/** Clicks that the camera has shared, trackpad swipes, and the hints for what is under the pointer. */
function watchPointer(
  holder: HTMLElement,
  viewer: Viewer,
  tool: DesignTool,
  openMenu: (at: MouseEventInit) => void,
  lifetime: Lifetime,
): void {
  const { canvas, presenter } = viewer;
  const listening = new AbortController();
  const [options, first] = [
    { signal: listening.signal },
    { signal: listening.signal, capture: true, passive: false },
  ];
  lifetime.add(() => listening.abort());
  let pressed: Pixel = [NaN, NaN];

  holder.addEventListener(
    'pointerdown',
    (event) => (pressed = event.target === canvas ? pixelIn(canvas, event) : [NaN, NaN]),
    first,
  );
  holder.addEventListener(
    'pointerup',
    (event) => {
      const pixel = pixelIn(canvas, event);
      if (!isDesigning() || !(pixelsApart(pixel, pressed) < clickReach)) return;
      const isOnNothing = !presenter.isDragging && !presenter.router.widgets.hovered;
      if (event.button === 0 && isOnNothing) tool.clickOnNothing(pixel, event.shiftKey);
      if (event.button === 2) setTimeout(() => openMenu({ clientX: event.clientX, clientY: event.clientY }));
    },
    first,
  );
  holder.addEventListener(
    'wheel',
    (event) => {
      if (event.target !== canvas || presenter.isDragging || !swipe(event, viewer.view)) return;
      event.preventDefault();
      event.stopPropagation();
    },
    first,
  );
  canvas.addEventListener(
    'pointermove',
    ({ buttons }) => buttons === 0 && setHints(hintsHere(viewer)),
    options,
  );
  canvas.addEventListener('pointerleave', () => setHints([]), options);
}

function hintsHere({ presenter, view }: Viewer): readonly Hint[] {
  const hit = presenter.router.widgets.hovered;
  if (!hit) {
    const isBoxing = isDesigning() && useSettings.getState().tool === 'select';
    const box = isDesigning() ? [{ input: isBoxing ? 'Left' : 'Shift+Left', does: 'Select with a box' }] : [];
    return [
      ...cameraHints.map((hint) =>
        isBoxing && hint.input === 'Left' ? { ...hint, input: 'Alt+Left' } : hint,
      ),
      ...box,
    ];
  }
  const own = hintsFor(hit, view);
  if (hit.widget.stage !== stage) return own;
  const name = { does: outermost(hit.widget).id };
  if (!isDesigning() || hit.widget.selected) return [name, ...own];
  return [
    name,
    { input: 'Click', does: 'Select' },
    { input: 'Shift+Click', does: 'Add to the selection' },
    ...own.filter(({ input }) => input !== 'Shift+Left'),
  ];
}
