import type { Command } from 'commander';
import { DEFAULT_TIMEOUT_SECONDS } from '../check/session.js';
import { breaksByCause } from '../matrix/recorded-breaks.js';
import { readResults } from '../results/read.js';
import { ExitStatus } from '../support/exit-status.js';
import { addBreakOptions } from './break-options.js';
import { parseJobs, parseSeconds } from './matrix-options.js';
import type { ReduceFlags } from './reduce-causes.js';
import { addSourceOptions } from './source-options.js';

const DEFAULT_TIME_LIMIT_SECONDS = 600;

const HELP = `
Example:
  dxc-backcompat reduce backcompat-results --out reduced

Exit status: 0 every cause has its files, 2 bad input, 130 interrupted,
3 a break could not be shown again or a binary is unavailable.`;

async function reduceResults(target: string, flags: ReduceFlags): Promise<ExitStatus> {
  const results = readResults(target);
  const breaks = breaksByCause(results, flags.cause);
  if (breaks.size > 0) return (await import('./reduce-causes.js')).reduceCauses(results, breaks, flags);
  console.log('These results have no break, so there is nothing to reduce.');
  return ExitStatus.passed;
}

export function register(program: Command): void {
  const command = program
    .command('reduce')
    .summary('shrink each break to a small test, and write a bug report for it')
    .description(
      'For each cause in the results, shrinks a shader that shows it to a small lit test with none of your names in it, ' +
        "and writes a Markdown report for DXC's issue tracker.",
    );
  addBreakOptions(command)
    .requiredOption('--out <dir>', 'where the tests and reports are written')
    .option('--dxc <compiler>', 'the compiler, if it is not where the results say')
    .option(
      '--releases <names>',
      'the releases to try the finished test on, with commas between (default: those in the cache)',
    )
    .option('--time-limit <seconds>', 'the time for shrinking each cause', parseSeconds, DEFAULT_TIME_LIMIT_SECONDS)
    .option('--timeout <seconds>', `the time for one compile (default: ${DEFAULT_TIMEOUT_SECONDS})`, parseSeconds)
    .option('-j, --jobs <n>', 'compiles to run at once (default: the number of cores)', parseJobs);
  addSourceOptions(command)
    .addHelpText('after', HELP)
    .action(async (target: string, flags: ReduceFlags) => {
      process.exitCode = await reduceResults(target, flags);
    });
}
