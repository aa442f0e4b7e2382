import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import type { Command } from 'commander';
import { renderAnnotations } from '../report/annotations.js';
import { wantsColour } from '../report/colours.js';
import { REPORT_FILES } from '../report/files.js';
import { checkOutputFolder, writeOutputFiles } from '../report/output-folder.js';
import { renderSummary } from '../report/summary.js';
import { renderTerminal } from '../report/terminal.js';
import { compare } from '../results/compare.js';
import { buildHistory, summariseRun, type EarlierRun } from '../results/history.js';
import { readAndMerge } from '../results/merge.js';
import { findResultFiles, readResults } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { withSortedCells } from '../results/serialise.js';
import { judge } from '../results/verdict.js';
import { messageOf } from '../support/errors.js';
import type { ExitStatus } from '../support/exit-status.js';
import { isInside, withForwardSlashes } from '../support/files.js';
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
    .option('--allow-missing', 'let pairs be unavailable, as long as one released validator ran')
    .option('--list-unvalidated', 'list the tests that passed without reaching the validator');
  // Only a sweep has includes.
  return command.name() === 'run'
    ? command
    : command.option('--list-includes', 'list the files that a sweep took for includes');
}

function withContext(results: Results, baseline: Results | undefined, earlier: readonly EarlierRun[]): Results {
  return {
    ...results,
    comparison: baseline ? compare(results, baseline) : results.comparison,
    history: buildHistory(results, earlier) ?? results.history,
  };
}

/** GitHub finds an annotation's file from the root of the checkout, wherever the command ran. */
function pathInWorkspace(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const absolute = path.resolve(file);
  return withForwardSlashes(workspace && isInside(workspace, absolute) ? path.relative(workspace, absolute) : file);
}

/** Does nothing outside GitHub Actions. A summary that cannot be written does not change the verdict. */
export async function addToStepSummary(render: () => string): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) await appendFile(file, render());
  } catch (error) {
    console.error(`warning: cannot write the step summary: ${messageOf(error)}`);
  }
}

async function publish(results: Results, folder: string, options: PublishOptions): Promise<ExitStatus> {
  const { listUnvalidated, listIncludes } = options;
  const view = { colour: wantsColour(process.stdout), listUnvalidated, listIncludes };
  try {
    await writeOutputFiles(folder, REPORT_FILES, results);
  } catch (error) {
    // A full disk must not cost the user the outcome of the run too.
    process.stdout.write(renderTerminal(results, view));
    throw error;
  }
  if (process.env.GITHUB_ACTIONS === 'true') process.stdout.write(renderAnnotations(results, pathInWorkspace));
  process.stdout.write(renderTerminal(results, { ...view, folder }));
  await addToStepSummary(() => renderSummary(results));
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
      return publish(withContext(withSortedCells({ ...results, allowMissing }), baseline, earlier), folder, options);
    },
  };
}
