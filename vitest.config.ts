import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Under Wine the launcher has just built, and file times read differently there, which would force another build.
    globalSetup: process.env.UNDER_WINE ? [] : 'test/helpers/build.ts',
    // No test contacts GitHub, or writes into the summary of the job that runs the tests.
    env: {
      BACKCOMPAT_SOURCES: 'npm',
      GITHUB_ACTIONS: '',
      GITHUB_STEP_SUMMARY: '',
      GITHUB_OUTPUT: '',
      TF_BUILD: '',
      DXC: '',
    },
    // The default leaves one core free, which on two cores runs one file at a time. Wine needs that core.
    maxWorkers: process.env.UNDER_WINE ? undefined : Math.max(2, availableParallelism() - 1),
    // Tests start real compilers, some under Wine, on machines that may be busy.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
