import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { collectShaders } from '../../dist/corpus/collect.js';
import { UnavailableError } from '../../dist/index.js';
import { inLanes } from '../../dist/matrix/lanes.js';
import { DEFAULT_SHADER_MODEL } from '../../dist/matrix/options.js';
import { harnessShare, measure, printTable, timed } from './measure.js';

const FOLDERS = ['CodeGenDXIL', 'DXC', 'HLSLFileCheckLit', 'HLSLFileCheck'];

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
export async function benchSweep(bench, build) {
  const folders = FOLDERS.map((name) => path.join(build.tests, name));
  const args = ['sweep', ...folders, '--validators', bench.validator, '--dxc', build.folder];
  const serial = await measure({ ...bench, jobs: 1 }, [...args, '--no-reuse']);
  const fresh = await measure(bench, [...args, '--no-reuse']);
  const reused = await measure(bench, args);
  const baseline = await oneProcessEach(build, bench, folders, fresh.results);
  const breaks = fresh.results.cells.filter(({ finding }) => finding === 'break').length;
  const counts = `${baseline.count} compiles, ${breaks} breaks, ${baseline.agreements} verdicts equal to dxc's`;
  printTable(`Sweeping DXC's tests against ${bench.validator}: ${counts}`, [
    ['', 'seconds', 'times as fast', "harness's share"],
    [`one dxc process each, -j ${bench.jobs}`, baseline.seconds, 1],
    [`sweep, -j ${bench.jobs}`, fresh.seconds, baseline.seconds / fresh.seconds],
    ['sweep again, unchanged', reused.seconds, baseline.seconds / reused.seconds],
    ['sweep, -j 1', serial.seconds, '', harnessShare(serial)],
  ]);
}
