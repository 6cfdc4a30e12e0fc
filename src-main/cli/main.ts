import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../shared/base/input-error';
import { codeOf } from '../files/file-error';
import { decodeInThreads, serveDecoding } from './decoding-threads';

// The command line is one file, which its decoding threads run too.
if (parentPort) serveDecoding(parentPort);
else {
  process.on('uncaughtException', (error) => {
    // A reader such as `head` has seen enough.
    if (codeOf(error) === 'EPIPE') process.exit(0);
    console.error(messageOf(error));
    process.exit(1);
  });
  decodeInThreads(new URL(import.meta.url));
  const { run } = await import('./program');
  process.exitCode = await run(process.argv.slice(2));
}
