import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['*.test.ts'],
    // The libraries keep global stores, so what one file misapplies would reach the next.
    isolate: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
