import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real scans and presets. They carry their own licences, so they lie beside the project, not in it. */
const folder = process.env.WIDGETRY_DATA ?? fileURLToPath(new URL('../../shared/data', import.meta.url));

export const hasSampleData = existsSync(folder);
export const noSampleData = `skipped: no sample data in ${folder} (set WIDGETRY_DATA)`;
export const samplePath = (...path: string[]) => join(folder, ...path);
