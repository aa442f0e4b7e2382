import type { RunOptions } from '../matrix/options.js';
import { Scratch } from '../support/scratch.js';
import { backcompatProject } from '../vitest/config.js';
import { withAbsolutePaths } from '../vitest/paths.js';
import { watchedPaths } from '../vitest/watch.js';

/** Hands the terminal to vitest until the user leaves it. */
export async function watch(runOptions: RunOptions): Promise<void> {
  const sendable = { ...runOptions, signal: undefined, onProgress: undefined };
  const options = withAbsolutePaths(sendable, process.cwd());
  console.error(`Watching ${watchedPaths(options).join(', ')}`);
  // vitest watches its root and writes below it, so the root is an empty folder and not the user's tree.
  const root = new Scratch().newFolder();
  // The bundle is CommonJS, and vitest cannot be required.
  const { startVitest } = await import('vitest/node');
  await startVitest('test', [], {
    root,
    config: false,
    watch: true,
    cache: false,
    projects: [backcompatProject(options)],
  });
}
