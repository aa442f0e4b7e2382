import path from 'node:path';
import type { VitestPluginContext } from 'vitest/node';
import { MatrixSession } from '../matrix/session.js';
import { findSuites } from '../matrix/suite/find-suites.js';
import { isInside } from '../support/files.js';
import type { ProjectOptions } from './provided.js';

// A linker writes its output in bursts, and a build makes several files.
const QUIET_MILLISECONDS = 300;

/** The tests, the compilers that are not pinned, and the other files that were named. */
export function watchedPaths(options: ProjectOptions): string[] {
  const { compilerChoices } = new MatrixSession(options);
  return [
    ...findSuites(options.suites ?? [], compilerChoices).map((suite) => suite.path),
    ...compilerChoices.flatMap(({ layout }) => [layout?.executable, layout?.library, layout?.current]),
    ...(options.validators ?? []).filter((selector) => path.isAbsolute(selector)),
    options.known,
  ].filter((file) => file !== undefined);
}

/** vitest knows only the files that its tests import, and shaders and compilers are not imported. */
export function rerunOnChange(
  { vitest, project }: VitestPluginContext,
  options: ProjectOptions,
  specFile: string,
): void {
  const paths = watchedPaths(options);
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let reruns = Promise.resolve();

  const rerun = async (): Promise<void> => {
    await vitest.waitForTestRunEnd();
    if (changed.size === 0) return;
    project.provide('backcompat', { ...options, changedFiles: [...changed] });
    changed.clear();
    await vitest.rerunTestSpecifications([project.createSpecification(specFile)]);
    project.provide('backcompat', options);
  };

  vitest.vite.watcher.add(paths).on('all', (event, file) => {
    if (event.endsWith('Dir') || !paths.some((watched) => isInside(watched, file))) return;
    changed.add(path.resolve(file));
    clearTimeout(timer);
    timer = setTimeout(() => {
      reruns = reruns.then(rerun).catch((error: unknown) => vitest.logger.error(error));
    }, QUIET_MILLISECONDS);
  });
  vitest.onClose(() => clearTimeout(timer));
}
