import path from 'node:path';
import type { Command } from 'commander';
import { wantsColour } from '../report/colours.js';
import { REPORT_FILES, SUMMARY_FILE, writeReports } from '../report/files.js';
import { checkOutputFolder, warnOfHeldFile, writtenPath, type HeldFile } from '../report/output-folder.js';
import { renderSummary } from '../report/summary.js';
import { renderTerminal } from '../report/terminal.js';
import { withBaseline } from '../results/baseline.js';
import { summariseRun } from '../results/history.js';
import { readAndMerge } from '../results/merge.js';
import { RESULTS_FILE, findResultFiles, readResults } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { withSortedCells } from '../results/serialise.js';
import { settle } from '../results/settled.js';
import { judge } from '../results/verdict.js';
import type { ExitStatus } from '../support/exit-status.js';
import { isInside } from '../support/files.js';
import { addSummary, annotate } from './ci-service.js';
import { launcher } from './launcher.js';
import { collect } from './repeatable.js';

export const DEFAULT_OUT = 'backcompat-results';

export interface PublishOptions {
  out?: string;
  baseline?: string;
  history?: readonly string[];
  allowMissing?: boolean;
  listUnvalidated?: boolean;
  listIncludes?: boolean;
}

export interface Publisher {
  /** The absolute path of --out. */
  folder: string;
  publish(results: Results): Promise<ExitStatus>;
}

export function addPublishOptions(command: Command): Command {
  command
    .option('--out <dir>', 'where results.json and the reports go', DEFAULT_OUT)
    .option('--baseline <results>', 'compare with an earlier results.json or its folder; only new failures then fail')
    .option('--history <results>', 'earlier results, or a folder of them, for the trend (repeatable)', collect)
    .option('--allow-missing', 'let validators be unavailable, as long as each compiler ran on one release')
    .option('--list-unvalidated', 'name every test that did not reach the validator, and what a sweep assumed');
  // Only a sweep has includes.
  return command.name() === 'run'
    ? command
    : command.option('--list-includes', 'list the files that a sweep took for includes');
}

function fromHere(file: string): string {
  const relative = isInside(process.cwd(), file) ? path.relative(process.cwd(), file) : file;
  return relative.startsWith('-') ? file : relative || '.';
}

async function publish(final: Results, folder: string, options: PublishOptions): Promise<ExitStatus> {
  const results = settle(final);
  const { listUnvalidated, listIncludes } = options;
  const view = { colour: wantsColour(process.stdout), listUnvalidated, listIncludes };
  const held: HeldFile[] = [];
  await writeReports(results, folder, (file) => held.push(file)).catch((error: unknown) => {
    // A full disk must not cost the user the outcome of the run too.
    process.stdout.write(renderTerminal(results, view));
    throw error;
  });
  // A shard has no baseline and knows nothing of the others, so only the report that merges them speaks for the run.
  if (!results.shards || results.shards.merged) {
    annotate(results);
    await addSummary(writtenPath(folder, SUMMARY_FILE, held), () => renderSummary(results));
  }
  const commands = {
    launcher: launcher(),
    results: fromHere(held.length > 0 ? writtenPath(folder, RESULTS_FILE, held) : folder),
  };
  process.stdout.write(renderTerminal(results, { ...view, folder, commands }));
  held.forEach(warnOfHeldFile);
  return judge(results).exitStatus;
}

/** Call this before the run: it fails early on a bad option, and reads a baseline that the run will overwrite. */
export function preparePublishing(options: PublishOptions): Publisher {
  const folder = path.resolve(options.out ?? DEFAULT_OUT);
  checkOutputFolder(folder, REPORT_FILES);
  const baseline = options.baseline === undefined ? undefined : readAndMerge([options.baseline]);
  const earlier = (options.history ?? []).flatMap(findResultFiles).map((file) => summariseRun(readResults(file)));
  if (baseline) earlier.push(summariseRun(baseline));
  return {
    folder,
    publish(results) {
      const allowMissing = results.allowMissing || options.allowMissing === true;
      return publish(withBaseline(withSortedCells({ ...results, allowMissing }), baseline, earlier), folder, options);
    },
  };
}
