/**
 * The tests that depend on the platform: those written for Windows, and those of code that starts processes, loads
 * libraries, compares paths or replaces files. The rest compute the same everywhere.
 */
export const PLATFORM_TESTS = [
  'test/windows/',
  'test/support/process.test.ts',
  'test/toolchain/',
  'test/library-driver/',
  'test/check/dependencies.test.ts',
  'test/cli/run.test.ts',
  'test/cli/faults.test.ts',
  'test/lit/shell.test.ts',
  'test/lit/builtins.test.ts',
  'test/lit/discover.test.ts',
  'test/lit/private-copy.test.ts',
  'test/corpus/collect.test.ts',
  'test/corpus/option-files.test.ts',
  'test/fetch/cache.test.ts',
  'test/fetch/archive.test.ts',
  'test/report/output-folder.test.ts',
  'test/stored/',
];

const REPORTERS = ['--reporter=default', '--reporter=./scripts/windows/skipped-reporter.js', '--includeTaskLocation'];

/**
 * Files or folders among the arguments take the place of the usual tests, and a reporter that of the usual ones.
 * @param {string[]} args
 */
export async function vitestArguments(args) {
  const { parseCLI } = await import('vitest/node');
  const { filter, options } = parseCLI(['vitest', 'run', ...args], { allowUnknownOptions: true });
  return ['run', ...(filter.length > 0 ? [] : PLATFORM_TESTS), ...('reporter' in options ? [] : REPORTERS), ...args];
}
