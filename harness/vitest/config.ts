import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import { withForwardSlashes } from '../support/files.js';
import { packagePath } from '../support/package.js';
import { withAbsolutePaths } from './paths.js';
import { SPEC_FILE, type ProjectOptions } from './provided.js';
import { rerunOnChange } from './watch.js';

export type { ProjectOptions } from './provided.js';

/**
 * The matrix as one of the `test.projects` of a vitest config. Paths are relative to vitest's root.
 * In watch mode it follows the tests and the compiler.
 */
export function backcompatProject(given: ProjectOptions = {}): TestProjectInlineConfiguration {
  const folder = packagePath('dist', 'vitest');
  const specFile = withForwardSlashes(path.join(folder, SPEC_FILE));
  return {
    plugins: [
      {
        name: 'dxc-backcompat',
        configureVitest(context): void {
          const options = withAbsolutePaths(given, context.project.config.root);
          context.project.provide('backcompat', options);
          if (context.vitest.config.watch) rerunOnChange(context, options, specFile);
        },
      },
    ],
    test: {
      name: 'backcompat',
      dir: folder,
      include: [SPEC_FILE],
      exclude: [],
      maxConcurrency: given.jobs ?? availableParallelism(),
      // The rest is built already, and plain Node loads it faster.
      server: { deps: { external: [/\/dist\/(?!vitest\/)/] } },
    },
  };
}
