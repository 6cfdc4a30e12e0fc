// The script of an exported page.
import { backgroundColor, type PictureOrder } from '../../shared/exports/html';
import { messageOf } from '../../shared/base/input-error';
import { createStage } from '../../shared/kinds/create-stage';
import { renderPicture } from './render-picture';
import { addUndoBar } from './undo-bar';
import { locateUnder } from './url-source';
import { Viewer } from './viewer';

const holder = document.getElementById('scene') as HTMLElement;
const order = JSON.parse(holder.dataset.order ?? 'null') as PictureOrder | null;
const locate = locateUnder(undefined);

function tell(message: unknown): void {
  (document.querySelector('[role=alert]') as HTMLElement).textContent = messageOf(message);
}

function play(): void {
  const stage = createStage(holder.textContent);
  stage.problem.connect(tell);
  addUndoBar(stage, document.body);
  const viewer = new Viewer(stage, document.querySelector('canvas') as HTMLCanvasElement, {
    locate,
    notify: tell,
    tabStops: true,
  });
  const ready = viewer.presenter.picture.loaded();
  Object.assign(window, { widgetry: { stage, ready, isSettled: () => viewer.isSettled } });
}

async function draw({ width, height, transparent }: PictureOrder): Promise<Blob> {
  const scene = createStage(holder.textContent).toJSON();
  return renderPicture(scene, {
    width,
    height,
    locate,
    background: transparent ? undefined : backgroundColor,
  });
}

if (order) {
  void draw(order)
    .catch(messageOf)
    .then((body) => fetch(location.href, { method: 'POST', body }));
} else {
  try {
    play();
  } catch (error) {
    tell(error);
  }
}
