import { readFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { UnavailableError, readResults } from '../../dist/index.js';
import { packagePath } from '../../dist/support/package.js';

/**
 * @typedef {object} Bench
 * @property {import('../../dist/support/scratch.js').Scratch} scratch
 * @property {number} jobs
 * @property {string} validator
 * @property {number} rounds A shared machine changes speed from one minute to the next, so each ratio is a median.
 * @property {boolean} [skipsNpm] Starts the built command itself.
 *
 * @typedef {object} Measurement
 * @property {number} seconds From the start of the process to its end, reports included.
 * @property {number} firstResultSeconds
 * @property {number} librarySeconds
 * @property {number} peakMegabytes Of the command's own process.
 * @property {number} workerMegabytes The largest that a worker was seen to be.
 * @property {import('../../dist/index.js').Results} results
 */

const OBSERVER = new URL('observer.js', import.meta.url).href;
const NPM_RUN = ['npm', 'run', 'backcompat', '--'];
const RESULT_LINE = /^(PASS|FAIL|XFAIL|XPASS|UNSUPPORTED) /m;
const COMPLETE_RUNS = [0, 1];

/**
 * @template Value
 * @param {() => Promise<Value>} work
 * @returns {Promise<{ seconds: number, value: Value }>}
 */
export async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { seconds: (performance.now() - start) / 1000, value };
}

/**
 * Runs the real command as a user would, through `npm run backcompat`. A run that was not complete gives no figure.
 * @param {Bench} bench
 * @param {string[]} args
 * @returns {Promise<Measurement>}
 */
export async function measure({ scratch, jobs, skipsNpm }, args) {
  const out = scratch.newFolder();
  const observed = path.join(out, 'observed.json');
  const [program = '', ...launch] = skipsNpm ? [process.execPath, packagePath('dist/bundle/main.js')] : NPM_RUN;
  const words = [...launch, ...args, '-j', String(jobs), '--out', out];
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const command = execa(program, words, {
    cwd: packagePath(),
    env: {
      NODE_OPTIONS: `--import=${OBSERVER}`,
      BACKCOMPAT_BENCH_FILE: observed,
      BACKCOMPAT_BENCH_ROOT: packagePath(),
    },
    reject: false,
    all: true,
  });
  let firstResultSeconds = NaN;
  command.stderr.on('data', (text) => (firstResultSeconds ||= RESULT_LINE.test(String(text)) ? elapsed() : NaN));
  const { exitCode = -1, all } = await command;
  const seconds = elapsed();
  if (!COMPLETE_RUNS.includes(exitCode)) throw new UnavailableError(`This run was not complete:\n${all.slice(-3000)}`);
  return { seconds, firstResultSeconds, ...JSON.parse(readFileSync(observed, 'utf8')), results: readResults(out) };
}

/**
 * Everything but the time inside DXC's libraries. It is exact only with one job, when nothing overlaps.
 * @param {Measurement[]} measurements
 */
export function harnessShare(...measurements) {
  const shares = measurements.map(({ seconds, librarySeconds }) => 1 - librarySeconds / seconds);
  return `${Math.round(100 * median(shares))}%`;
}

/**
 * @template Round
 * @param {Bench} bench
 * @param {() => Promise<Round>} measureRound
 */
export async function inRounds({ rounds }, measureRound) {
  /** @type {Round[]} */
  const measured = [];
  while (measured.length < rounds) measured.push(await measureRound());
  return measured;
}

/**
 * The median, lowest and highest.
 * @param {number[]} values
 */
export const spreadOf = (values) => [median(values), Math.min(...values), Math.max(...values)];

/** @param {number[]} values Of an even number, it takes the higher of the middle two. */
export function median(values) {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? NaN;
}

/**
 * @param {string} title
 * @param {(string | number)[][]} rows Numbers are seconds or ratios.
 */
export function printTable(title, rows) {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)));
  const width = (/** @type {number} */ column) => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const lines = cells.map((row) => row.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](width(column))));
  console.log(`\n${title}\n${lines.map((line) => `  ${line.join('  ')}`).join('\n')}`);
}
