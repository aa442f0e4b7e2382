import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { collectShaders } from '../../dist/corpus/collect.js';
import { UnavailableError } from '../../dist/index.js';
import { inLanes } from '../../dist/matrix/lanes.js';
import { DEFAULT_SHADER_MODEL } from '../../dist/matrix/options.js';
import { harnessShare, measure, median, printTable, timed } from './measure.js';

const FOLDERS = ['CodeGenDXIL', 'DXC', 'HLSLFileCheckLit', 'HLSLFileCheck'];

/** A shared machine changes speed from one minute to the next, which a single round would show as a ratio. */
const ROUNDS = 5;

/** The sweep settles these from the command line alone, so the baseline is not charged for them either. */
const WAS_COMPILED = /^(It does not compile|The compiler)/;

/**
 * One process for each compile, as a RUN line starts it, but with no shell and no control, and its listing thrown away.
 * @param {import('./main.js').Build} build
 * @param {import('./measure.js').Bench} bench
 * @param {string[]} folders
 * @param {import('../../dist/index.js').Results} swept
 */
async function oneProcessEach({ executable }, { jobs }, folders, swept) {
  const library = swept.pairs[0]?.library?.path ?? '';
  if (library.endsWith('.dll') !== executable.endsWith('.exe')) {
    throw new UnavailableError(`${executable} cannot load ${library}.`, 'Choose another release with --validator.');
  }
  const compiled = swept.cells.filter(
    ({ status, message = '' }) => status !== 'UNSUPPORTED' || WAS_COMPILED.test(message),
  );
  const statuses = new Map(compiled.map(({ test, status }) => [test, status]));
  const { shaders } = await collectShaders(folders, {
    includeFolders: [],
    defines: [],
    shaderModel: DEFAULT_SHADER_MODEL,
  });
  const compiles = shaders.flatMap((shader) => (shader.kind === 'source' && statuses.has(shader.name) ? [shader] : []));
  const env = { ...process.env, DXC_DXIL_DLL_PATH: library };
  let agreements = 0;
  const { seconds } = await timed(() =>
    inLanes([...compiles], jobs, async ({ name, args, cwd }) => {
      const [exitCode] = await once(spawn(executable, args, { cwd, env, stdio: 'ignore' }), 'exit');
      if ((exitCode === 0) === (statuses.get(name) === 'PASS')) agreements++;
    }),
  );
  return { seconds, count: compiles.length, agreements };
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
async function measureRound(bench, build) {
  const folders = FOLDERS.map((name) => path.join(build.tests, name));
  const args = ['sweep', ...folders, '--validators', bench.validator, '--dxc', build.folder];
  const serial = await measure({ ...bench, jobs: 1 }, [...args, '--no-reuse']);
  const fresh = await measure(bench, [...args, '--no-reuse']);
  const baseline = await oneProcessEach(build, bench, folders, fresh.results);
  return { serial, fresh, baseline, reused: await measure(bench, args) };
}

/** @typedef {Awaited<ReturnType<typeof measureRound>>} Round */

/** @param {Round} round */
function describeWork({ baseline, fresh }) {
  const breaks = fresh.results.cells.filter(({ finding }) => finding === 'break').length;
  return `${baseline.count} compiles, ${breaks} breaks, ${baseline.agreements} verdicts equal to dxc's`;
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
export async function benchSweep(bench, build) {
  /** @type {Round[]} */
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await measureRound(bench, build));
  /**
   * @param {string} label
   * @param {(round: Round) => number} secondsOf
   */
  const row = (label, secondsOf) => {
    const ratios = rounds.map((round) => round.baseline.seconds / secondsOf(round));
    return [label, median(rounds.map(secondsOf)), median(ratios), Math.min(...ratios), Math.max(...ratios)];
  };
  const work = [...new Set(rounds.map(describeWork))].join('; or ');
  printTable(`Sweeping DXC's tests against ${bench.validator}, median of ${ROUNDS} rounds: ${work}`, [
    ['', 'seconds', 'times as fast', 'lowest', 'highest', "harness's share"],
    row(`one dxc process each, -j ${bench.jobs}`, ({ baseline }) => baseline.seconds),
    row(`sweep, -j ${bench.jobs}`, ({ fresh }) => fresh.seconds),
    row('sweep again, unchanged', ({ reused }) => reused.seconds),
    row("DXC's libraries alone, shared evenly", ({ serial }) => serial.librarySeconds / bench.jobs),
    [
      'sweep, -j 1',
      median(rounds.map(({ serial }) => serial.seconds)),
      '',
      '',
      '',
      harnessShare(...rounds.map(({ serial }) => serial)),
    ],
  ]);
}
