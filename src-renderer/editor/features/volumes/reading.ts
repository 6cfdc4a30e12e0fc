import { proxy, type Remote, wrap } from 'comlink';
import { InputError, messageOf } from '../../../../shared/base/input-error';
import type { ChosenFile } from '../../../../shared/host/files';
import type { GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import type { VolumeChoices } from '../../../../shared/volume/readers/choices';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import type { Volume } from '../../../../shared/volume/volume';
import { notify, type ShownNotice } from '../../ui/notices';
import type { Reader } from './reader.worker';
import ReaderWorker from './reader.worker?worker';

/** A job that is done within this many milliseconds shows no progress. */
const patience = 300;

/** Each job has a worker of its own, so cancelling stops it at once and gives all its memory back. */
async function inWorker<Result>(
  name: string,
  job: (reader: Remote<Reader>, onProgress: (fraction: number) => void) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  // The signal may last for long, and its listener would keep the result alive.
  const ended = new AbortController();
  const worker = new ReaderWorker();
  let notice: ShownNotice | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<Result>((resolve, reject) => {
      const cancel = (): void => reject(new DOMException('Reading was cancelled.', 'AbortError'));
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel, { signal: ended.signal });
      worker.onerror = () =>
        reject(new InputError('The reader stopped; the volume may be too large for this machine.'));
      timer = setTimeout(
        () =>
          (notice = notify({
            message: `Reading ${name}`,
            progress: 'unknown',
            actions: [{ label: 'Cancel', run: cancel }],
          })),
        patience,
      );
      job(wrap<Reader>(worker), (progress) => notice?.update({ progress })).then(resolve, (error: unknown) =>
        reject(new InputError(messageOf(error))),
      );
    });
  } finally {
    ended.abort();
    clearTimeout(timer);
    notice?.close();
    worker.terminate();
  }
}

export function outlineInWorker(
  file: ChosenFile,
  choices: VolumeChoices,
  signal: AbortSignal,
): Promise<VolumeOutline | string> {
  return inWorker<VolumeOutline | string>(file.name, (reader) => reader.outline(file, choices), signal);
}

export function readInWorker(
  file: ChosenFile,
  choices: VolumeChoices,
  signal?: AbortSignal,
): Promise<Volume> {
  return inWorker(file.name, (reader, onProgress) => reader.read(file, choices, proxy(onProgress)), signal);
}

export function generateInWorker(name: GeneratorName = 'orb'): Promise<Volume> {
  return inWorker(`the ${name}`, (reader) => reader.generate(name));
}
