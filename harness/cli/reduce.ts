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
    .summary('turn each cause of a break into a small test and a report to file')
    .description(
      'For each cause in the results, writes a small lit test with that cause and none of the original names, ' +
        "and a Markdown report for DXC's issue tracker.",
    );
  addBreakOptions(command)
    .requiredOption('--out <dir>', 'where the tests and reports are written')
    .option('--dxc <compiler>', 'the compiler, if it is not where the results say')
    .option('--releases <names>', 'those to try the test on, parted by commas (default: those in the cache)')
    .option('--time-limit <seconds>', 'for the search on each cause', parseSeconds, DEFAULT_TIME_LIMIT_SECONDS)
    .option('--timeout <seconds>', `for one compile, at most (default: ${DEFAULT_TIMEOUT_SECONDS})`, parseSeconds)
    .option('-j, --jobs <n>', 'workers (default: the number of cores)', parseJobs);
  addSourceOptions(command).action(async (target: string, flags: ReduceFlags) => {
    process.exitCode = await reduceResults(target, flags);
  });
}
