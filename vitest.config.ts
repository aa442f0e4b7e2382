import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests start real compilers, some under Wine, on machines that may be busy.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
