import { InputError, messageOf } from '../../../base/input-error';
import type { CodedFrame, DecodedFrame, DecodeFrame } from './coded-frame';

/** What a decoding worker answers: the picture, or why there is none. */
export type DecoderReply = DecodedFrame | string;

/** Asks a worker thread that runs `replyTo`. It is given one picture at a time. */
export type DecoderWorker = (frame: CodedFrame) => Promise<DecoderReply>;

/** Beyond this, reading the files is what takes the time. */
const mostWorkers = 8;

/**
 * Decodes on several cores. A worker is started only when a picture finds all the others busy. The workers
 * end with the thread that started them.
 */
export function decoderPool(startWorker: () => DecoderWorker, cores: number): DecodeFrame {
  const idle: DecoderWorker[] = [];
  const waiting: ((worker: DecoderWorker) => void)[] = [];
  let started = 0;
  const acquire = (): DecoderWorker | Promise<DecoderWorker> => {
    const free = idle.pop();
    if (free) return free;
    if (started >= Math.min(cores, mostWorkers)) return new Promise((resolve) => waiting.push(resolve));
    started++;
    return startWorker();
  };
  return async (frame) => {
    const worker = await acquire();
    // The bytes are copied, since a view would be sent with the whole file that it is part of.
    const reply = await worker({ ...frame, bytes: frame.bytes.slice() });
    const next = waiting.shift();
    if (next) next(worker);
    else idle.push(worker);
    if (typeof reply === 'string') throw new InputError(reply);
    return reply;
  };
}

/** What runs in a decoding worker. */
export async function replyTo(frame: CodedFrame): Promise<DecoderReply> {
  return (await import('./decode-frame')).decodeFrame(frame).catch(messageOf);
}
