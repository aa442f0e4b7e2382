import { execa } from 'execa';
import { packagePath } from '../../harness/support/package.js';

export const CLI = packagePath('dist/bundle/main.js');

/** Runs the real command. A failure is a result, not an exception. */
export function cli(args, options = {}) {
  return execa(process.execPath, [CLI, ...args], { reject: false, all: true, ...options });
}
