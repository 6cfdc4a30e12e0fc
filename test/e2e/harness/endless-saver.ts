// Run as a child process: saves the file named first, alternating between two versions, until killed.
import { writeAtomically } from '../../../src-main/files/write-atomically';

const [path, length] = process.argv.slice(2);
const versions = ['a', 'b'].map((letter) => Buffer.alloc(Number(length), letter));

// Root may write anywhere, so it becomes nobody where the test wants a folder to be read-only.
if (process.env.SAVE_AS_NOBODY && process.getuid?.() === 0) process.setuid?.(65534);

async function saveForever() {
  console.log('saving');
  for (let turn = 1; ; turn++) await writeAtomically(path, versions[turn % 2]);
}

saveForever().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
