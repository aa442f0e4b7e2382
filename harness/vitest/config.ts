import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { TestProjectInlineConfiguration } from 'vitest/config';
import { UPSTREAM } from '../matrix/suite/find-suites.js';
import { isFile, withForwardSlashes } from '../support/files.js';
import { packagePath } from '../support/package.js';
import { SPEC_FILE, type ProjectOptions } from './provided.js';
import { rerunOnChange } from './watch.js';

export type { ProjectOptions } from './provided.js';

function withAbsolutePaths(options: ProjectOptions): ProjectOptions {
  return {
    ...options,
    suites: options.suites?.map((suite) => (suite === UPSTREAM ? suite : path.resolve(suite))),
    compilers: options.compilers?.map((selector) => (existsSync(selector) ? path.resolve(selector) : selector)),
    validators: options.validators?.map((selector) => (isFile(selector) ? path.resolve(selector) : selector)),
    known: options.known && path.resolve(options.known),
  };
}

/** The matrix as one of the `test.projects` of a vitest config. In watch mode it follows the tests and the compiler. */
export function backcompatProject(given: ProjectOptions = {}): TestProjectInlineConfiguration {
  const options = withAbsolutePaths(given);
  const folder = packagePath('dist', 'vitest');
  const specFile = withForwardSlashes(path.join(folder, SPEC_FILE));
  return {
    plugins: [
      {
        name: 'dxc-backcompat',
        configureVitest(context): void {
          if (context.vitest.config.watch) rerunOnChange(context, options, specFile);
        },
      },
    ],
    test: {
      name: 'backcompat',
      dir: folder,
      include: [SPEC_FILE],
      exclude: [],
      provide: { backcompat: options },
      maxConcurrency: options.jobs ?? availableParallelism(),
      // The rest is built already, and plain Node loads it faster.
      server: { deps: { external: [/\/dist\/(?!vitest\/)/] } },
    },
  };
}
