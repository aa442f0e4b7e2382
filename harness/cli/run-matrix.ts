import type { MatrixOptions } from '../matrix/options.js';
import { createProgress } from '../report/progress.js';
import { cellName } from '../results/keys.js';
import { isUnexpected } from '../results/outcome.js';
import { readResults } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { ExitStatus } from '../support/exit-status.js';
import type { MatrixFlags } from './matrix-options.js';
import { preparePublishing } from './publish.js';

/** What `run` and `sweep` do around their matrix: progress, `--rerun-failed`, the reports and the exit status. */
export async function runAndPublish(
  flags: MatrixFlags,
  run: (options: Pick<MatrixOptions, 'listener' | 'only'>, previous?: Results) => Promise<Results>,
): Promise<ExitStatus> {
  const publisher = preparePublishing(flags);
  const previous = flags.rerunFailed ? readResults(publisher.folder) : undefined;
  const only = previous?.cells.filter(isUnexpected).map(cellName);
  if (only?.length === 0) {
    console.log(`Nothing failed in ${publisher.folder}, so nothing was run.`);
    return ExitStatus.passed;
  }
  const progress = createProgress(process.stderr);
  return publisher.publish(await run({ listener: progress.listener, only }, previous).finally(() => progress.close()));
}
