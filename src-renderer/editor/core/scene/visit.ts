import { stage } from './store';

let visit = new AbortController();

/** Aborts when the open scene is left. What takes a while heeds it, so as not to land in the next scene. */
export const visitSignal = (): AbortSignal => visit.signal;

/** Waits until no drag is under way, which would take an edit into its own step. Rejects if the signal has aborted. */
export async function turnToEdit(signal: AbortSignal): Promise<void> {
  while (stage.isInGesture && !signal.aborted) {
    await new Promise<void>((resolve) => {
      const stop = stage.gestureEnded.connect(() => {
        stop();
        resolve();
      });
    });
  }
  signal.throwIfAborted();
}

/** The signal stays aborted for as long as leaving takes. */
export async function leaveScene<Result>(leave: () => Promise<Result>): Promise<Result> {
  visit.abort();
  try {
    return await leave();
  } finally {
    visit = new AbortController();
  }
}
