import { runJob, type Job } from './jobs';

self.onmessage = ({ data }: MessageEvent<Job>): void => {
  const result = runJob(data);
  const arrays = Object.values(result).filter((field) => ArrayBuffer.isView(field));
  self.postMessage(result, { transfer: arrays.map((array) => array.buffer) });
};

self.postMessage('ready');
