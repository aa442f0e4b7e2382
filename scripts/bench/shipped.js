import { harnessShare, inRounds, measure, median, printTable } from './measure.js';

/**
 * The shipped suite on a compiler library: how soon it starts, and where the time goes.
 * @param {import('./measure.js').Bench} bench
 * @param {string[]} compilerWords
 */
export async function benchShippedSuite(bench, compilerWords) {
  const args = ['run', 'internal', bench.validator, ...compilerWords];
  // Fetches what is missing, and leaves the caches warm.
  await measure(bench, args);
  const rounds = await inRounds(bench, async () => ({
    parallel: await measure(bench, args),
    serial: await measure({ ...bench, jobs: 1 }, args),
    direct: await measure({ ...bench, jobs: 1, skipsNpm: true }, args),
  }));
  /** @type {(label: string, name: 'parallel' | 'serial' | 'direct') => (string | number)[]} */
  const row = (label, name) => {
    const runs = rounds.map((round) => round[name]);
    const fields = /** @type {const} */ (['seconds', 'firstResultSeconds', 'librarySeconds']);
    const medians = fields.map((field) => median(runs.map((run) => run[field])));
    return [label, ...medians, name === 'parallel' ? '' : harnessShare(...runs)];
  };
  const { cells = [], compilers = [] } = rounds[0]?.parallel.results ?? {};
  const work = `${cells.length} cells, ${compilers[0]?.name} on internal and ${bench.validator}`;
  printTable(`The shipped suite, median of ${bench.rounds} rounds: ${work}`, [
    ['', 'seconds', 'first result', 'in libraries', "harness's share"],
    row(`-j ${bench.jobs}`, 'parallel'),
    row('-j 1', 'serial'),
    row('-j 1, without npm', 'direct'),
  ]);
}
