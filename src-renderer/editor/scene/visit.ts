let visit = new AbortController();

/** Aborts when the open scene is left. What takes a while heeds it, so as not to land in the next scene. */
export const visitSignal = (): AbortSignal => visit.signal;

/** The signal stays aborted for as long as leaving takes. */
export async function leaveScene<Result>(leave: () => Promise<Result>): Promise<Result> {
  visit.abort();
  try {
    return await leave();
  } finally {
    visit = new AbortController();
  }
}
