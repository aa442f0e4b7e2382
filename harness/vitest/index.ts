import { afterAll, describe, test, type TestContext } from 'vitest';
import { Matrix, type PlannedCell } from '../matrix/matrix.js';
import type { RunOptions } from '../matrix/options.js';
import { MatrixSession, type Slot } from '../matrix/session.js';
import { suiteWorkload } from '../matrix/suite/workload.js';
import { failureWords } from '../report/cause-words.js';
import { withoutCommands } from '../report/escape.js';
import { isUndecided, wasSeen } from '../results/ending.js';
import { faultsOf } from '../results/faults.js';
import { groupBy } from '../results/keys.js';
import { isStaleKnown, isUnexpected } from '../results/outcome.js';
import type { Cell } from '../results/schema.js';
import { once } from '../support/once.js';

export interface DescribeOptions extends Omit<RunOptions, 'accept' | 'only'> {
  /** When all of these files are tests, only they run. Watch mode sets it. */
  changedFiles?: readonly string[];
}

/** A cell that runs when it is first asked for: by its own test, or by one that must know what the validator saw. */
interface SharedCell {
  planned: PlannedCell;
  result: () => Promise<Cell>;
}

// Each cell keeps its own time limit, which also ends its processes.
const NO_TIMEOUT = 0;

/** A stack would show this file, which is of no use to the reader; the test's own line is. */
function failure(lines: (string | undefined)[], place?: string): Error {
  const error = new Error(withoutCommands(lines.filter(Boolean).join('\n')));
  error.stack = `Error: ${error.message}${place ? `\n    at ${place}` : ''}`;
  return error;
}

function faultLines(fault: Cell): (string | undefined)[] {
  const kind = [fault.finding, fault.failure && `${failureWords(fault)} ${fault.validator}`].filter(Boolean).join(', ');
  const heading = `${isUndecided(fault) ? 'Undecided' : fault.status}${kind && ` (${kind})`}: ${fault.message ?? ''}`;
  return [heading, fault.cause && `Cause: ${fault.cause}`, fault.explanation, fault.command, fault.output];
}

async function report(cell: Cell, file: string, { skip, annotate }: TestContext): Promise<void> {
  for (const warning of cell.warnings ?? []) await annotate(withoutCommands(warning), 'warning');
  if (isUnexpected(cell) || isUndecided(cell)) {
    const lines = [...faultsOf(cell).flatMap(faultLines), cell.reproduce && `Reproduce: ${cell.reproduce}`];
    throw failure(lines, `${file}:${cell.line ?? 1}:1`);
  }
  if (cell.status === 'UNSUPPORTED') skip(withoutCommands(cell.message ?? ''));
  if (isStaleKnown(cell)) await annotate('This passes now: remove its known-failures entry.', 'warning');
  else if (cell.known) await annotate(withoutCommands(`Known break: ${cell.known.reason}`));
}

/** It runs what it needs, so its answer does not depend on the order in which vitest starts the tests. */
async function anyWasSeen(cells: readonly SharedCell[]): Promise<boolean> {
  for (const cell of cells) if (wasSeen(await cell.result())) return true;
  return false;
}

function describePair({ record, pair }: Slot, cells: readonly SharedCell[], mayBeEmpty: boolean): void {
  const note = pair?.compiler.pinned?.note;
  describe(withoutCommands(`${record.compiler}${note ? ` (${note})` : ''} on ${record.validator}`), () => {
    for (const cell of cells) {
      const { name, file } = cell.planned.test;
      test.concurrent(withoutCommands(name), { timeout: NO_TIMEOUT }, async (context) => {
        const isRetry = Boolean(context.task.result?.retryCount || context.task.result?.repeatCount);
        await report(await (isRetry ? cell.planned.run() : cell.result()), file, context);
      });
    }
    test(pair ? 'the validator saw a shader' : 'the pair is proved', { timeout: NO_TIMEOUT }, async ({ skip }) => {
      if (await anyWasSeen(cells)) return;
      const reason = pair ? 'No test reached the validator.' : `${record.state}: ${record.reason}`;
      if (mayBeEmpty) skip(withoutCommands(reason));
      throw failure([reason, record.remedy]);
    });
  });
}

/** Missing validators may be allowed, but not a compiler that no release saw. */
function describeReleases(pairs: readonly { slot: Slot; cells: SharedCell[] }[]): void {
  test('a released validator saw a shader', { timeout: NO_TIMEOUT }, async () => {
    for (const [compiler, own] of groupBy(pairs, ({ slot }) => slot.record.compiler)) {
      if (await anyWasSeen(own.flatMap(({ slot, cells }) => (slot.record.released ? cells : [])))) continue;
      throw failure([`No released validator was available and reached with ${compiler}.`, own[0]?.slot.record.reason]);
    }
  });
}

/** Declares the matrix as vitest tests: a describe for each pair, a test for each file. Await it in a test file. */
export async function describeSuites(options: DescribeOptions = {}): Promise<void> {
  const session = new MatrixSession({
    listener: (event) => event.type === 'note' && console.info(withoutCommands(event.text)),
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
  const pairs = session.slots.map((slot) => ({
    slot,
    cells: cells
      .filter(({ pair, test }) => pair === slot.pair && (!isNarrowed || changed.has(test.file)))
      .map((planned) => ({ planned, result: once(() => planned.run()) })),
  }));
  for (const { slot, cells } of pairs) {
    describePair(slot, cells, options.allowMissing === true || (isPart && slot.pair !== undefined));
  }
  if (options.allowMissing && !isPart) describeReleases(pairs);
}
