import { messageOf } from '../../shared/base/input-error';
import { codeOf } from '../files/file-error';
import { run } from './program';

process.on('uncaughtException', (error) => {
  // A reader such as `head` has seen enough.
  if (codeOf(error) === 'EPIPE') process.exit(0);
  console.error(messageOf(error));
  process.exit(1);
});

process.exitCode = await run(process.argv.slice(2));
