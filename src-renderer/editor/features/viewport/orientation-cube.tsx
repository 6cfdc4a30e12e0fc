import { type ReactNode, useEffect, useRef } from 'react';
import type { View } from '../../../../shared/stage/view';
import { useEditor, useViewport } from '../../core/editor-context';
import { lookFrom, sides } from './camera-moves';
import { cubeFaces } from './cube-faces';

/** Writes to the elements by itself, so that React has no part in an orbit. */
function turnCube(cube: HTMLElement, view: View): void {
  const faces = cubeFaces(view);
  for (const button of cube.querySelectorAll('button')) {
    const face = faces.find(({ name }) => name === button.dataset.side);
    button.hidden = !face;
    if (!face) continue;
    const points = face.corners.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
    button.querySelector('polygon')?.setAttribute('points', points.join(' '));
    button.dataset.outside = String(face.isLabelOutside);
    button.style.setProperty('--facing', `${Math.round(100 * Math.max(0, face.facing))}%`);
    button.style.setProperty('--label', `${Math.round(face.label.x)}px ${Math.round(face.label.y)}px`);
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
      {Object.entries(sides).map(([name, side]) => (
        <button key={name} data-side={name} onClick={() => lookFrom(editor, side)}>
          <svg aria-hidden>
            <polygon />
          </svg>
          <span>{name}</span>
        </button>
      ))}
    </div>
  );
}
