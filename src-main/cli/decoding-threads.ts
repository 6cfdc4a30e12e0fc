import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { type MessagePort, Worker } from 'node:worker_threads';
import type { CodedFrame, DecodeFrame } from '../../shared/volume/readers/codecs/coded-frame';
import {
  decoderPool,
  type DecoderReply,
  type DecoderWorker,
  replyTo,
} from '../../shared/volume/readers/codecs/decoder-pool';

/** Decodes compressed pictures on all cores, once `decodeInThreads` has been called. */
export const threads: { decodeFrame?: DecodeFrame } = {};

/** `script` must call `serveDecoding` when it is run as a worker. No thread starts before a picture needs it. */
export function decodeInThreads(script: URL): void {
  threads.decodeFrame = decoderPool(() => startThread(script), availableParallelism());
}

export function serveDecoding(port: MessagePort): void {
  port.on('message', (frame: CodedFrame) => void replyTo(frame).then((reply) => port.postMessage(reply)));
}

/** An idle thread does not keep the process alive. */
function startThread(script: URL): DecoderWorker {
  const worker = new Worker(script);
  return async (frame) => {
    worker.ref();
    worker.postMessage(frame);
    const [reply] = (await once(worker, 'message')) as [DecoderReply];
    worker.unref();
    return reply;
  };
}
