import { runJob, type Job, type JobName, type JobResult } from './jobs';
import InlineWorker from './worker?worker&inline';

/** Null stands for the page's own thread, where its content security policy forbids inline workers. */
type Runner = Worker | null;

const MAX_WORKERS = 16;
const IDLE_MILLISECONDS = 2000;

const idle: Runner[] = [];
const waiting: ((runner: Runner) => void)[] = [];
let started = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Runs a job for each item, on all cores. A job is made only when a worker is free, and its result is handed
 * over at once, so that few slabs are in memory at a time.
 */
export async function runJobs<Item, Name extends JobName>(
  items: readonly Item[],
  jobFor: (item: Item) => Job<Name>,
  take: (result: JobResult<Name>, item: Item) => void,
  signal?: AbortSignal,
): Promise<void> {
  await Promise.all(
    items.map(async (item) => {
      const runner = await acquire();
      try {
        signal?.throwIfAborted();
        const result = await run(runner, jobFor(item));
        signal?.throwIfAborted();
        take(result, item);
      } finally {
        release(runner);
      }
    }),
  );
}

function run<Name extends JobName>(runner: Runner, job: Job<Name>): Promise<JobResult<Name>> {
  if (!runner) return new Promise((resume) => setTimeout(resume)).then(() => runJob(job));
  return new Promise((resolve, reject) => {
    runner.onmessage = ({ data }: MessageEvent<JobResult<Name>>) => resolve(data);
    runner.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    runner.postMessage(job, [job.slab.volume.voxels.buffer]);
  });
}

function acquire(): Promise<Runner> {
  clearTimeout(idleTimer);
  const runner = idle.pop();
  if (runner !== undefined) return Promise.resolve(runner);
  if (started >= Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS)) {
    return new Promise((resolve) => waiting.push(resolve));
  }
  started++;
  return new Promise<Runner>((resolve, reject) => {
    const worker = new InlineWorker({ name: 'Widgetry volume' });
    worker.onmessage = () => resolve(worker);
    worker.onerror = reject;
  }).catch(() => null);
}

function release(runner: Runner): void {
  const next = waiting.shift();
  if (next) next(runner);
  else if (idle.push(runner) === started) idleTimer = setTimeout(stopWorkers, IDLE_MILLISECONDS);
}

function stopWorkers(): void {
  for (const runner of idle.splice(0)) runner?.terminate();
  started = 0;
}
