import { afterAll, describe, test, type TestContext } from 'vitest';
import { Matrix, type PlannedCell } from '../matrix/matrix.js';
import type { RunOptions } from '../matrix/options.js';
import { MatrixSession, type Slot } from '../matrix/session.js';
import { suiteWorkload } from '../matrix/suite/workload.js';
import { isStaleKnown, isUnexpected } from '../results/outcome.js';
import type { Cell } from '../results/schema.js';

export interface DescribeOptions extends Omit<RunOptions, 'accept' | 'only'> {
  /** When all of these files are tests, only they run. Watch mode sets it. */
  changedFiles?: readonly string[];
}

// Each cell keeps its own time limit, which also ends its processes.
const NO_TIMEOUT = 0;

/** A stack would show this file, which is of no use to the reader; the test's own line is. */
function failure(lines: (string | undefined)[], place?: string): Error {
  const error = new Error(lines.filter(Boolean).join('\n'));
  error.stack = `Error: ${error.message}${place ? `\n    at ${place}` : ''}`;
  return error;
}

async function report(cell: Cell, file: string, { skip, annotate }: TestContext): Promise<void> {
  for (const warning of cell.warnings ?? []) await annotate(warning, 'warning');
  if (cell.status === 'UNSUPPORTED') skip(cell.message);
  if (isStaleKnown(cell)) await annotate('This passes now: remove its known-failures entry.', 'warning');
  else if (cell.known) await annotate(`Known break: ${cell.known.reason}`);
  if (!isUnexpected(cell)) return;
  const heading = `${cell.status}${cell.finding ? ` (${cell.finding})` : ''}: ${cell.message ?? ''}`;
  throw failure([heading, cell.command, cell.output, `Reproduce: ${cell.reproduce}`], `${file}:${cell.line ?? 1}:1`);
}

function describeCells(planned: readonly PlannedCell[], done: Cell[]): void {
  for (const cell of planned) {
    test.concurrent(cell.test.name, { timeout: NO_TIMEOUT }, async (context) => {
      const result = await cell.run();
      done.push(result);
      await report(result, cell.test.file, context);
    });
  }
}

/** Gives the list that the pair's cells are added to as they end. */
function describePair({ record, pair }: Slot, planned: readonly PlannedCell[], mayBeEmpty: boolean): Cell[] {
  const done: Cell[] = [];
  const note = pair?.compiler.pinned?.note;
  describe(`${record.compiler}${note ? ` (${note})` : ''} on ${record.validator}`, () => {
    describeCells(planned, done);
    test(pair ? 'the validator saw a shader' : 'the pair is proved', ({ skip }) => {
      if (done.some(({ validated }) => validated)) return;
      const reason = pair ? 'No test reached the validator.' : `${record.state}: ${record.reason}`;
      if (mayBeEmpty || done.length < planned.length) skip(reason);
      throw failure([reason, record.remedy]);
    });
  });
  return done;
}

/** Declares the matrix as vitest tests: a describe for each pair, a test for each file. Await it in a test file. */
export async function describeSuites(options: DescribeOptions = {}): Promise<void> {
  const session = new MatrixSession({
    listener: (event) => event.type === 'note' && console.info(event.text),
    ...options,
  });
  afterAll(() => session.close());
  const cells = await new Matrix(session, suiteWorkload(session, options), options)
    .plan()
    .then((groups) => groups.flat())
    .catch(async (error: unknown) => {
      await session.close();
      throw error;
    });
  const changed = new Set(options.changedFiles);
  const testFiles = new Set(cells.map((cell) => cell.test.file));
  const isNarrowed = changed.size > 0 && [...changed].every((file) => testFiles.has(file));
  const isPart = isNarrowed || options.shard !== undefined;
  const onReleases = session.slots.flatMap((slot) => {
    const planned = cells.filter(({ pair, test }) => pair === slot.pair && (!isNarrowed || changed.has(test.file)));
    const done = describePair(slot, planned, options.allowMissing === true || (isPart && slot.pair !== undefined));
    return slot.record.released ? [{ done, planned }] : [];
  });
  if (!options.allowMissing || isPart) return;
  test('a released validator saw a shader', ({ skip }) => {
    if (onReleases.some(({ done }) => done.some(({ validated }) => validated))) return;
    if (onReleases.some(({ done, planned }) => done.length < planned.length)) skip('Not all tests ran.');
    throw failure(['No released validator was available and reached.']);
  });
}
