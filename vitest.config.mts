import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // The tests, their threads and the commands that they start use kernels with assertions on.
    globalSetup: ['test/support/checked-kernels.ts'],
    env: { ISOGAP_CHECKED_KERNELS: '1' },
    // These only catch hangs. Speed belongs to the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
