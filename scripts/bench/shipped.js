import { harnessShare, measure, printTable } from './measure.js';

/**
 * The shipped suite on a compiler library: how soon it starts, and where the time goes.
 * @param {import('./measure.js').Bench} bench
 * @param {string[]} compilerWords
 */
export async function benchShippedSuite(bench, compilerWords) {
  const args = ['run', 'internal', bench.validator, ...compilerWords];
  // Fetches what is missing, and leaves the caches warm.
  await measure(bench, args);
  const [parallel, serial] = [await measure(bench, args), await measure({ ...bench, jobs: 1 }, args)];
  const { cells, compilers } = parallel.results;
  printTable(`The shipped suite: ${cells.length} cells, ${compilers[0]?.name} on internal and ${bench.validator}`, [
    ['', 'seconds', 'first result', 'in libraries', "harness's share"],
    [`-j ${bench.jobs}`, parallel.seconds, parallel.firstResultSeconds],
    ['-j 1', serial.seconds, serial.firstResultSeconds, serial.librarySeconds, harnessShare(serial)],
  ]);
}
