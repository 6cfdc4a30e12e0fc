import { type ReactNode, useEffect, useRef } from 'react';
import { volumeOf } from '../../../../shared/kinds/volumes/scan';
import { faceOfView } from '../../../../shared/kinds/volumes/transfer-view/view-contents';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import { functionPixels, type Pixels } from '../../../../shared/transfer/view/pictures';
import { thumbnailOf } from '../../../runtime/volume/thumbnail';
import { useEditor } from '../../core/editor-context';
import { type Dock, dockOf } from './dock';

/** The pictures that have come into sight and wait to be drawn. One is drawn in each frame. */
const waiting = new Set<() => void>();

function drawNext(): void {
  for (const draw of [...waiting].slice(0, 1)) {
    waiting.delete(draw);
    draw();
  }
  if (waiting.size > 0) requestAnimationFrame(drawNext);
}

/** The scan through a function, or the function's colours while the scan is not on the GPU. */
function pixelsOf(
  { editor, action, view }: Dock,
  fn: TransferFunction,
  width: number,
  height: number,
): Pixels {
  const volume = action && volumeOf(action);
  const { viewer } = editor;
  const thumbnail = volume && viewer && thumbnailOf(viewer.renderer, volume, fn, viewer.view, width, height);
  return thumbnail ?? functionPixels(fn, faceOfView(view).view, width, height);
}

interface FunctionPictureProps {
  /** For screen readers. Without one, the picture is only decoration. */
  readonly label?: string;
  readonly fn: TransferFunction;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
}

/** The open scan as it would look through a function. It is drawn only once it has been scrolled into sight. */
export function FunctionPicture({ label, fn, width, height }: FunctionPictureProps): ReactNode {
  const dock = dockOf(useEditor());
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const draw = (): void => {
      const pixels = pixelsOf(
        dock,
        fn,
        Math.round(width * devicePixelRatio),
        Math.round(height * devicePixelRatio),
      );
      Object.assign(canvas, { width: pixels.width, height: pixels.height, ariaBusy: 'false' });
      canvas.getContext('2d')?.putImageData(new ImageData(pixels.data, pixels.width, pixels.height), 0, 0);
      sight.disconnect();
    };
    const sight = new IntersectionObserver((entries) => {
      if (!entries.at(-1)?.isIntersecting) waiting.delete(draw);
      else if (waiting.add(draw).size === 1) requestAnimationFrame(drawNext);
    });
    canvas.ariaBusy = 'true';
    sight.observe(canvas);
    return () => {
      sight.disconnect();
      waiting.delete(draw);
    };
  }, [dock, fn, width, height]);
  const meaning = label === undefined ? { 'aria-hidden': true } : { role: 'img', 'aria-label': label };
  return <canvas ref={ref} className="function-picture" style={{ width, height }} {...meaning} />;
}
