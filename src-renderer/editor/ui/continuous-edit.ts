/** The changes that a control makes during one drag, which are undone together. */
export interface ContinuousEdit {
  finish(): void;
  cancel(): void;
}

export function beginContinuousEdit(): ContinuousEdit {
  return { finish: () => undefined, cancel: () => undefined };
}
