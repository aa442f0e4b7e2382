export { runSuites, sweep } from './matrix/run.js';
export type { MatrixOptions, RunOptions, SweepOptions } from './matrix/options.js';

export { loadManifest, type Manifest, type Release } from './manifest/manifest.js';
export { runFileCheck } from './filecheck/command.js';

export type { RunEvent, RunListener } from './results/events.js';
export { readAndMerge } from './results/merge.js';
export { readResults } from './results/read.js';
export type { Cell, CompilerRecord, PairRecord, Results, Status } from './results/schema.js';
export { isUnexpected, judge, type Verdict } from './results/verdict.js';

export { writeReports } from './report/files.js';

export { InputError, UnavailableError, UserError } from './support/errors.js';
export { ExitStatus } from './support/exit-status.js';
