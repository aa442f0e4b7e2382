import type { DescribeOptions } from './index.js';

/** What can be sent to a vitest worker. */
export type ProjectOptions = Omit<DescribeOptions, 'listener' | 'signal' | 'onProgress'>;

declare module 'vitest' {
  interface ProvidedContext {
    backcompat: ProjectOptions;
  }
}

export const SPEC_FILE = 'suites.js';
