import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These two have dependencies of their own, and .ci/run runs them.
    exclude: ['**/node_modules/**', 'test/libraries/**', 'test/package/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
