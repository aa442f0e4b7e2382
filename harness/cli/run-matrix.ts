import type { RunOptions } from '../matrix/options.js';
import { createProgress } from '../report/progress.js';
import { readResults } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { InputError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import type { MatrixFlags } from './matrix-options.js';
import { preparePublishing } from './publish.js';
import { rerunOptions } from './rerun.js';

function readPrevious(folder: string, command: Results['command']): Results {
  const previous = readResults(folder);
  if (previous.command === command) return previous;
  throw new InputError(
    `The results in ${folder} are from "${previous.command}", not "${command}".`,
    `Use "${previous.command} --rerun-failed", or name another folder with --out.`,
  );
}

/** What `run` and `sweep` do around their matrix: progress, `--rerun-failed`, the reports and the exit status. */
export async function runAndPublish<Options extends RunOptions>(
  command: Results['command'],
  flags: MatrixFlags,
  options: Options,
  run: (options: Options) => Promise<Results>,
): Promise<ExitStatus> {
  const publisher = preparePublishing(flags);
  const again = flags.rerunFailed ? rerunOptions(readPrevious(publisher.folder, command), options) : undefined;
  if (again?.only?.length === 0) {
    console.log(`Nothing failed in ${publisher.folder}, so nothing was run.`);
    return ExitStatus.passed;
  }
  const progress = createProgress(process.stderr);
  const results = await run({ ...options, ...again, listener: progress.listener }).finally(() => progress.close());
  return publisher.publish(results);
}
