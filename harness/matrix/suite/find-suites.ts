import path from 'node:path';
import { InputError } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { packagePath } from '../../support/package.js';
import type { CompilerChoice } from '../../toolchain/find-compiler.js';

export const UPSTREAM = 'upstream';
/** What results call the shipped suite, whose path differs from one installation to the next. */
export const SHIPPED_NAME = 'the shipped suite';
export const SHIPPED_SUITE = packagePath('suites');

const UPSTREAM_TESTS = path.join('tools', 'clang', 'test');
const FOR_EVERY_VALIDATOR = ['CodeGenDXIL', 'DXC', 'HLSLFileCheckLit'];
/** These pin the wording and the rules of the validator that is being built. */
const FOR_OWN_VALIDATORS = 'LitDXILValidation';

export interface Suite {
  path: string;
  /** Absent when the suite is for all of them. */
  validators?: string[];
}

function upstreamSuites(compilers: readonly CompilerChoice[]): Suite[] {
  const tree = compilers.map(({ layout }) => layout?.sourceTree).find(Boolean);
  const tests = tree && path.join(tree, UPSTREAM_TESTS);
  if (!tests || !isFolder(tests)) {
    throw new InputError(
      tests
        ? `--suite upstream needs ${tests}, which does not exist; the build's CMakeCache.txt names that tree.`
        : '--suite upstream needs a build folder of DXC: its CMakeCache.txt names the source tree.',
      `Give --dxc <build folder>, or name the folders: --suite <DXC source>/tools/clang/test/${FOR_EVERY_VALIDATOR[0]}`,
    );
  }
  const suites: Suite[] = [
    ...FOR_EVERY_VALIDATOR.map((name) => ({ path: path.join(tests, name) })),
    { path: path.join(tests, FOR_OWN_VALIDATORS), validators: ['internal', 'current'] },
  ];
  // An older tree has only some of them.
  return suites.filter((suite) => isFolder(suite.path));
}

export function findSuites(names: readonly string[], compilers: readonly CompilerChoice[]): Suite[] {
  if (names.length === 0) return [{ path: SHIPPED_SUITE }];
  return names.flatMap((name) => (name === UPSTREAM ? upstreamSuites(compilers) : [{ path: path.resolve(name) }]));
}
