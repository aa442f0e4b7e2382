// `npm run bench`. Every ratio is between two things measured in this one run.
import { availableParallelism, cpus } from 'node:os';
import path from 'node:path';
import { Command, Option } from 'commander';
import { reportFailure } from '../../dist/cli/failure.js';
import { parseJobs } from '../../dist/cli/matrix-options.js';
import { InputError } from '../../dist/index.js';
import { Scratch } from '../../dist/support/scratch.js';
import { findLayout } from '../../dist/toolchain/layout.js';
import { benchAgainstLit } from './lit.js';
import { benchReduce } from './reduce.js';
import { benchScale } from './scale.js';
import { benchShippedSuite } from './shipped.js';
import { benchExplaining, benchSweep } from './sweep.js';

/**
 * @typedef {object} Build
 * @property {string} folder
 * @property {string} executable
 * @property {string} library
 * @property {string} tests
 */

/**
 * @param {string | undefined} given
 * @returns {Build}
 */
function findBuild(given) {
  const folder = path.resolve(given ?? '');
  const { executable, library, sourceTree } = given === undefined ? {} : findLayout(folder);
  if (executable && library && sourceTree) {
    return { folder, executable, library, tests: path.join(sourceTree, 'tools', 'clang', 'test') };
  }
  throw new InputError('This needs a build folder of DXC, with dxc, its library and CMakeCache.txt.');
}

/**
 * @param {string | undefined} folder
 * @param {{ only?: string, validator?: string, jobs?: number, rounds?: number }} flags
 */
async function bench(folder, { only, validator, jobs = availableParallelism(), rounds = 5 }) {
  const settings = {
    scratch: new Scratch(),
    jobs,
    rounds,
    validator: validator ?? (folder ? '1.8.2505.1' : '1.8.2502'),
  };
  const compilerWords = ['--dxc', folder ? findBuild(folder).library : 'dawn-1.9.0.5517'];
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.version}`);
  const parts = only ? [only] : ['suite', ...(folder ? ['sweep', 'lit'] : [])];
  if (parts.includes('suite')) await benchShippedSuite(settings, compilerWords);
  if (parts.includes('sweep')) await benchSweep(settings, findBuild(folder));
  if (parts.includes('lit')) await benchAgainstLit(settings, findBuild(folder));
  if (parts.includes('explain')) await benchExplaining(settings, findBuild(folder));
  if (parts.includes('reduce')) await benchReduce(settings, findBuild(folder));
  if (parts.includes('scale')) await benchScale(settings, compilerWords);
}

await new Command('npm run bench --')
  .description("Measures the shipped suite and, given a build of DXC, the sweep against dxc and run against DXC's lit.")
  .argument('[build]', 'a build folder of DXC')
  .addOption(
    new Option('--only <part>', 'one part; those after lit run only when named').choices([
      'suite',
      'sweep',
      'lit',
      'explain',
      'reduce',
      'scale',
    ]),
  )
  .option('--validator <release>', 'default: 1.8.2505.1 with a build, else 1.8.2502')
  .option('-j, --jobs <n>', 'default: the number of cores', parseJobs)
  .option('--rounds <n>', 'default: 5', parseJobs)
  .action(bench)
  .parseAsync()
  .catch((error) => (process.exitCode = reportFailure(error)));
