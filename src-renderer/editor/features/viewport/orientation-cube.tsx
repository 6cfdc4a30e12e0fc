import { type ReactNode, useEffect, useRef } from 'react';
import type { View } from '../../../../shared/stage/view';
import { useEditor, useViewport } from '../../core/editor-context';
import { lookFrom, sides } from './camera-moves';
import { cubeFaces } from './cube-faces';

/** Writes to the elements by itself, so that React has no part in an orbit. */
function turnCube(cube: HTMLElement, view: View): void {
  const faces = cubeFaces(view);
  for (const name of Object.keys(sides)) {
    const face = faces.find((each) => each.name === name);
    const [polygon, button] = cube.querySelectorAll<HTMLElement>(`[data-side=${name}]`);
    const points = face?.corners.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
    polygon.setAttribute('points', points?.join(' ') ?? '');
    button.hidden = !face;
    if (!face) continue;
    polygon.style.setProperty('--facing', `${Math.round(100 * Math.max(0, face.facing))}%`);
    button.dataset.outside = String(face.isLabelOutside);
    button.style.translate = `${Math.round(face.label.x)}px ${Math.round(face.label.y)}px`;
  }
}

export function OrientationCube(): ReactNode {
  const editor = useEditor();
  const viewer = useViewport((state) => state.viewer);
  const cube = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let shown: View | undefined;
    const turn = (view: View): void => {
      if (cube.current && !view.equals(shown)) turnCube(cube.current, view);
      shown = view;
    };
    if (viewer) turn(viewer.view);
    return viewer?.beforeFrame.connect(turn);
  }, [viewer]);
  return (
    <div ref={cube} className="cube" role="group" aria-label="Look from">
      <svg aria-hidden>
        {Object.entries(sides).map(([name, side]) => (
          <polygon key={name} data-side={name} onClick={() => lookFrom(editor, side)} />
        ))}
      </svg>
      {Object.entries(sides).map(([name, side]) => (
        <button key={name} data-side={name} onClick={() => lookFrom(editor, side)}>
          {name}
        </button>
      ))}
    </div>
  );
}
