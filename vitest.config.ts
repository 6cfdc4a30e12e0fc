import { defineConfig } from 'vitest/config';
import { modelDecoders } from './scripts/model-decoders.js';

export default defineConfig({
  plugins: [modelDecoders()],
  test: {
    include: ['test/unit/**/*.test.ts'],
    setupFiles: ['test/unit/setup.ts'],
    tags: [{ name: '@platform', description: 'Emulates what another system is documented to do.' }],
    testTimeout: 60_000,
  },
});
