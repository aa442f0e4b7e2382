/**
 * The tests that depend on the platform: those written for Windows, and those of code that starts processes, loads
 * libraries, compares paths or replaces files. The rest compute the same everywhere.
 */
export const PLATFORM_TESTS = ['test/windows/', 'test/support/'];

const REPORTERS = ['--reporter=default', '--reporter=./scripts/windows/skipped-reporter.js'];

/**
 * Files or folders among the arguments take the place of the usual tests, and a reporter that of the usual ones.
 * @param {string[]} args
 */
export async function vitestArguments(args) {
  const { parseCLI } = await import('vitest/node');
  const { filter, options } = parseCLI(['vitest', 'run', ...args], { allowUnknownOptions: true });
  return ['run', ...(filter.length > 0 ? [] : PLATFORM_TESTS), ...('reporter' in options ? [] : REPORTERS), ...args];
}
