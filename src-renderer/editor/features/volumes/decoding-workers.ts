import { wrap } from 'comlink';
import { InputError } from '../../../../shared/base/input-error';
import { decoderPool, type DecoderWorker } from '../../../../shared/volume/readers/codecs/decoder-pool';
import DecodingWorker from './decoder.worker?worker';

/** For the reader's worker. These workers are its own, so they end with it when the user cancels. */
export const decodeFrame = decoderPool(startWorker, navigator.hardwareConcurrency || 2);

function startWorker(): DecoderWorker {
  const worker = new DecodingWorker();
  const decode = wrap<DecoderWorker>(worker);
  let fail: (error: InputError) => void;
  worker.onerror = (event) => {
    event.preventDefault();
    fail(new InputError('The decoder stopped; the pictures may be too large for this machine.'));
  };
  return (frame) =>
    new Promise((resolve, reject) => {
      fail = reject;
      decode(frame).then(resolve, reject);
    });
}
