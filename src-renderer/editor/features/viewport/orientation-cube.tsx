import { type ReactNode, useEffect, useRef } from 'react';
import { Matrix4 } from 'three';
import type { View } from '../../../../shared/stage/view';
import { useEditor, useViewport } from '../../core/editor-context';
import { lookFrom, sides } from './camera-moves';

/** CSS has Y down. */
const flip = new Matrix4().makeScale(1, -1, 1);

export function OrientationCube(): ReactNode {
  const editor = useEditor();
  const viewer = useViewport((state) => state.viewer);
  const cube = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const turn = ({ right, up, forward }: View): void => {
      const matrix = new Matrix4()
        .makeBasis(right, up, forward.clone().negate())
        .transpose()
        .premultiply(flip)
        .multiply(flip);
      cube.current?.style.setProperty(
        'transform',
        `matrix3d(${matrix.elements.map((x) => x.toFixed(4)).join()})`,
      );
    };
    if (viewer) turn(viewer.view);
    return viewer?.beforeFrame.connect(turn);
  }, [viewer]);
  return (
    <div ref={cube} className="cube" role="group" aria-label="Look from">
      {Object.entries(sides).map(([name, side]) => (
        <button key={name} data-side={name} onClick={() => lookFrom(editor, side)}>
          {name}
        </button>
      ))}
    </div>
  );
}
