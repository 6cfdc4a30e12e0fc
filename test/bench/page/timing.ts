export function median(numbers: number[]) {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}

/** Returns once the GPU has drawn all that it was asked to. */
export function finish(canvas: HTMLCanvasElement) {
  const gl = canvas.getContext('webgl2');
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

const WARM_UP = 2;
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/**
 * The median milliseconds of each kind of frame, from the call to the finished picture. The kinds take turns,
 * so that a busy moment weighs on all alike, and the browser presents each frame before the next is timed.
 */
export async function timeFrames(canvas, count: number, kinds: Record<string, (frame: number) => void>) {
  const times = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, []]));
  for (let frame = -WARM_UP; frame < count; frame++) {
    for (const [kind, draw] of Object.entries(kinds)) {
      await nextFrame();
      await nextFrame();
      finish(canvas);
      const start = performance.now();
      draw(frame);
      finish(canvas);
      if (frame >= 0) times[kind].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([kind, list]) => [kind, median(list)]));
}

/** Over black, and in the task that drew it, since no canvas here keeps its drawing buffer. */
export function pictureOf(canvas: HTMLCanvasElement) {
  const { width, height } = canvas;
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.fillRect(0, 0, width, height);
  context.drawImage(canvas, 0, 0);
  return context.canvas.toDataURL();
}
