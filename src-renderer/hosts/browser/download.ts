import { zipSync } from 'fflate';
import { bytesOf, type Companion, type Content } from '../../../shared/host/files';

/** How long the browser has to start a download before its content is let go, in milliseconds. */
const downloadStartTime = 60_000;

export function download(name: string, content: Content, companions: readonly Companion[]): Promise<void> {
  if (companions.length > 0) {
    const files = [{ path: name, content }, ...companions];
    const entries = Object.fromEntries(files.map((file) => [file.path, bytesOf(file.content)]));
    // Stored as they are, under a fixed date: scans barely shrink, and the same export gives the same bytes.
    const archive = zipSync(entries, { level: 0, mtime: new Date(2000, 0, 1) });
    return download(`${name.replace(/(\.widgets)?\.[^.]*$/, '')}.zip`, archive, []);
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), downloadStartTime);
  return Promise.resolve();
}
