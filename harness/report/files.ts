import { RESULTS_FILE } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { serialiseResults } from '../results/serialise.js';
import { settle } from '../results/settled.js';
import { runDigest } from '../results/signoff.js';
import { once } from '../support/once.js';
import { HTML_MARK } from './html.js';
import { JUNIT_MARK, renderJunit } from './junit.js';
import { MARKDOWN_MARK } from './markdown.js';
import { removeOwnFiles, warnOfHeldFile, writeOutputFiles, type HeldFile, type OutputFile } from './output-folder.js';
import { renderPage } from './page/page.js';
import { SIGNOFF_FILES } from './signoff.js';
import { renderSummary } from './summary.js';

export const SUMMARY_FILE = 'summary.md';

/** What goes into --out. A new format is a new entry. results.json is first: the others can be made again from it. */
export const REPORT_FILES: readonly OutputFile<Results>[] = [
  { name: RESULTS_FILE, mark: '"formatVersion":', render: serialiseResults },
  { name: 'index.html', mark: HTML_MARK, render: renderPage },
  { name: SUMMARY_FILE, mark: MARKDOWN_MARK, render: renderSummary },
  { name: 'junit.xml', mark: JUNIT_MARK, render: renderJunit },
];

/** Writes results.json and every report into `folder`, as `--out` does. A sign-off of another run there is removed. */
export async function writeReports(
  results: Results,
  folder: string,
  onHeld: (held: HeldFile) => void = warnOfHeldFile,
): Promise<void> {
  const digest = once(() => runDigest(results));
  for (const held of removeOwnFiles(folder, SIGNOFF_FILES, digest)) onHeld(held);
  await writeOutputFiles(folder, REPORT_FILES, settle(results), onHeld);
}
