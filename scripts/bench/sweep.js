import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import pMap from 'p-map';
import { collectShaders } from '../../dist/corpus/collect.js';
import { UnavailableError } from '../../dist/index.js';
import { DEFAULT_SHADER_MODEL } from '../../dist/matrix/options.js';
import { inRounds, measure, median, printTable, spreadOf, timed } from './measure.js';

const FOLDERS = ['CodeGenDXIL', 'DXC', 'HLSLFileCheckLit', 'HLSLFileCheck'];

/** The sweep settles the other cells that it does not validate without compiling, so the baseline is spared them too. */
const WAS_COMPILED = ['does-not-compile', 'meant-to-fail', 'rejected-by-control', 'control-crashes', 'empty-library'];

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
  const compiled = swept.cells.filter(({ status, why = '' }) => status !== 'UNSUPPORTED' || WAS_COMPILED.includes(why));
  const accepted = new Map(
    compiled.map(({ test, status, why }) => [test, status === 'PASS' || why === 'empty-library']),
  );
  const { shaders } = await collectShaders(folders, {
    includeFolders: [],
    defines: [],
    shaderModel: DEFAULT_SHADER_MODEL,
  });
  const compiles = shaders.flatMap((shader) => (shader.kind === 'source' && accepted.has(shader.name) ? [shader] : []));
  const env = { ...process.env, DXC_DXIL_DLL_PATH: library };
  let agreements = 0;
  const { seconds } = await timed(() =>
    pMap(
      compiles,
      async ({ name, args, cwd }) => {
        const [exitCode] = await once(spawn(executable, args, { cwd, env, stdio: 'ignore' }), 'exit');
        if ((exitCode === 0) === accepted.get(name)) agreements++;
      },
      { concurrency: jobs },
    ),
  );
  return { seconds, count: compiles.length, agreements };
}

/**
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
async function measureRound(bench, build) {
  const folders = FOLDERS.map((name) => path.join(build.tests, name));
  const args = ['sweep', ...folders, '--validators', bench.validator, '--dxc', build.folder, '--no-explain'];
  const serial = await measure({ ...bench, jobs: 1 }, [...args, '--no-reuse']);
  const fresh = await measure(bench, [...args, '--no-reuse']);
  const baseline = await oneProcessEach(build, bench, folders, fresh.results);
  return {
    serial,
    fresh,
    baseline,
    reused: await measure(bench, args),
    direct: await measure({ ...bench, skipsNpm: true }, args),
  };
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
  const rounds = await inRounds(bench, () => measureRound(bench, build));
  /** @param {Round} round */
  const inLibraries = ({ serial }) => serial.librarySeconds / bench.jobs;
  /**
   * @param {string} label
   * @param {(round: Round) => number} secondsOf
   */
  const row = (label, secondsOf) => [
    label,
    median(rounds.map(secondsOf)),
    ...spreadOf(rounds.map((round) => round.baseline.seconds / secondsOf(round))),
    ...spreadOf(rounds.map((round) => secondsOf(round) / inLibraries(round))),
  ];
  const work = [...new Set(rounds.map(describeWork))].join('; or ');
  printTable(`Sweeping DXC's tests against ${bench.validator}, median of ${bench.rounds} rounds: ${work}`, [
    ['', 'seconds', 'times as fast', 'lowest', 'highest', "of libraries' time", 'lowest', 'highest'],
    row(`one dxc process each, -j ${bench.jobs}`, ({ baseline }) => baseline.seconds),
    row("DXC's libraries alone, shared evenly", inLibraries),
    row(`sweep --no-explain, -j ${bench.jobs}`, ({ fresh }) => fresh.seconds),
    row('the same again, unchanged', ({ reused }) => reused.seconds),
    row('the same again, without npm', ({ direct }) => direct.seconds),
  ]);
}

/**
 * What explaining adds to a sweep. It needs the release's dxil.dll, so the compiler is a Windows library too.
 * @param {import('./measure.js').Bench} bench
 * @param {import('./main.js').Build} build
 */
export async function benchExplaining(bench, build) {
  const folders = FOLDERS.map((name) => path.join(build.tests, name));
  const args = ['sweep', ...folders, '--validators', bench.validator, '--dxc', 'dawn-1.9.0.5517', '--no-reuse'];
  const rounds = await inRounds(bench, async () => ({
    plain: await measure(bench, [...args, '--no-explain']),
    explained: await measure(bench, args),
  }));
  const ratios = rounds.map(({ plain, explained }) => explained.seconds / plain.seconds);
  printTable(`Explaining the breaks in DXC's tests on ${bench.validator}, median of ${bench.rounds} rounds`, [
    ['', 'seconds', 'times as long', 'lowest', 'highest'],
    ['sweep --no-explain', median(rounds.map(({ plain }) => plain.seconds)), 1],
    ['sweep', median(rounds.map(({ explained }) => explained.seconds)), ...spreadOf(ratios)],
  ]);
}
