import { RESULTS_FILE } from '../results/read.js';
import type { Results } from '../results/schema.js';
import { serialiseResults } from '../results/serialise.js';
import { HTML_MARK } from './html.js';
import { JUNIT_MARK, renderJunit } from './junit.js';
import { MARKDOWN_MARK } from './markdown.js';
import type { OutputFile } from './output-folder.js';
import { renderPage } from './page/page.js';
import { renderSummary } from './summary.js';

/** What goes into --out. A new format is a new entry. results.json is first: the others can be made again from it. */
export const REPORT_FILES: readonly OutputFile<Results>[] = [
  { name: RESULTS_FILE, mark: '"formatVersion":', render: serialiseResults },
  { name: 'index.html', mark: HTML_MARK, render: renderPage },
  { name: 'summary.md', mark: MARKDOWN_MARK, render: renderSummary },
  { name: 'junit.xml', mark: JUNIT_MARK, render: renderJunit },
];
