import type { Progress } from './download-electron';

const megabytes = (bytes: number): number => Math.floor(bytes / 1e6);

/** Shows a download's progress. A terminal gets one line that changes, and a log a line for each 10 MB. */
export function progressPrinter(
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>,
): (progress: Progress) => void {
  const bytesPerStep = stream.isTTY ? 1e6 : 1e7;
  let lastStep = -1;
  return ({ transferred, total }) => {
    const step = transferred === total ? Infinity : Math.floor(transferred / bytesPerStep);
    if (step === lastStep) return;
    lastStep = step;
    const amount = total
      ? `${Math.floor((100 * transferred) / total)}% of ${megabytes(total)} MB`
      : `${megabytes(transferred)} MB`;
    stream.write(`Downloading Electron: ${amount}${stream.isTTY && step !== Infinity ? '\r' : '\n'}`);
  };
}
