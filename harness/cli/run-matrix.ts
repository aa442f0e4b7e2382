import type { RunOptions } from '../matrix/options.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { createProgress } from '../report/progress.js';
import { readLatest } from '../results/latest.js';
import { mergeResults } from '../results/merge.js';
import { readResults } from '../results/read.js';
import { cellsToRerun, mergeRerun, shardOfResults } from '../results/rerun.js';
import type { Results } from '../results/schema.js';
import { judge } from '../results/verdict.js';
import { InputError } from '../support/errors.js';
import type { ExitStatus } from '../support/exit-status.js';
import type { MatrixFlags } from './matrix-options.js';
import { preparePublishing } from './publish.js';
import { rerunOptions } from './rerun.js';

function readPrevious(folder: string, command: Results['command']): Results {
  const parts = readLatest(folder);
  // Merging would hold a lone shard to account for the others.
  const previous = parts.length > 1 ? mergeResults(parts) : (parts[0]?.results ?? readResults(folder));
  if (previous.command === command) return previous;
  throw new InputError(
    `The results in ${folder} are from "${previous.command}", not "${command}".`,
    `Use "${previous.command} --rerun-failed", or name another folder with --out.`,
  );
}

/** The earlier results as this command line asks them to be judged. */
function toRerun(saved: Results, options: RunOptions & { minValidated?: number }): Results {
  const { shard, allowMissing = false, minValidated = saved.minValidated } = options;
  return {
    ...(shard ? shardOfResults(saved, shard) : saved),
    allowMissing: allowMissing || saved.allowMissing,
    minValidated,
  };
}

/** What `run` and `sweep` do around their matrix: progress, `--rerun-failed`, the reports and the exit status. */
export async function runAndPublish<Options extends RunOptions>(
  command: Results['command'],
  flags: MatrixFlags,
  options: Options,
  run: (options: Options) => Promise<Results>,
): Promise<ExitStatus> {
  const publisher = preparePublishing(flags);
  const runWith = (more?: RunOptions): Promise<Results> => {
    const progress = createProgress(process.stderr);
    return run({ ...options, ...more, listener: progress.listener }).finally(() => progress.close());
  };
  if (!flags.rerunFailed) return publisher.publish(await runWith());
  const previous = toRerun(readPrevious(publisher.folder, command), options);
  if (cellsToRerun(previous).length > 0) {
    const fresh = await runWith(rerunOptions(previous, options));
    return publisher.publish(mergeRerun(previous, fresh));
  }
  const { state, sentence, exitStatus } = judge(previous);
  console.log(`Nothing failed in ${publisher.folder}, so nothing was run.`);
  if (state !== 'passed')
    console.log(withoutCommands(`${oneLine(sentence)}\nRun without --rerun-failed to complete it.`));
  return exitStatus;
}
