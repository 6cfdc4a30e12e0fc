import type { Stage } from '../../shared/stage/stage';

/** A page that was hidden or busy goes on from where it was, and does not catch up on more than this. */
const longestFrameSeconds = 1;

/** Advances a stage's clock once a frame while anything is under way, until the signal aborts. */
export function runClock(stage: Stage, signal: AbortSignal): void {
  let request = 0;
  let lastTime = 0;
  const onFrame = (): void => {
    const time = performance.now();
    stage.advance(Math.min((time - lastTime) / 1000, longestFrameSeconds));
    lastTime = time;
    request = stage.isUnderWay && !signal.aborted ? requestAnimationFrame(onFrame) : 0;
  };
  const start = (): void => {
    if (request !== 0) return;
    lastTime = performance.now();
    request = requestAnimationFrame(onFrame);
  };

  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  stage.transitions.prefersReducedMotion = () => reducedMotion.matches;

  const disconnect = stage.clock.started.connect(start);
  signal.addEventListener('abort', () => {
    disconnect();
    cancelAnimationFrame(request);
  });
  if (stage.isUnderWay) start();
}
