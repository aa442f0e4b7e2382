import type { LitTest } from '../../lit/discover.js';
import { runLitTest, type LitOutcome } from '../../lit/run-test.js';
import { TestFolders } from '../../lit/test-folders.js';
import { Deadline, TimeoutError } from '../../support/deadline.js';
import type { Turns } from '../../support/turns.js';
import type { Pair } from '../../toolchain/pair.js';
import { CallRecorder, type RecordingSession } from './recorder.js';

export interface LitCell {
  test: LitTest;
  pair: Pair;
  features: ReadonlySet<string>;
  folders?: TestFolders;
  /** For a test that may share files or anything else with the others. */
  turns?: Turns;
}

/** How lit would end a test, and what its calls showed. */
export interface TestRun {
  lit: Omit<LitOutcome, 'status'> & { status: LitOutcome['status'] | 'TIMEOUT' };
  calls: CallRecorder;
}

/** Runs one lit test on one pair, in a temporary folder of its own. */
export async function runLitCell(session: RecordingSession, cell: LitCell): Promise<TestRun> {
  const { test, pair, features, folders = new TestFolders(), turns } = cell;
  const { host } = pair.compiler;
  const calls = new CallRecorder(session, pair, test.file);
  const scratch = folders.lend(host.scratch);
  let mayReuseFolder = true;
  try {
    const lit = await Deadline.run(session.timeoutSeconds, host.signal, (deadline) =>
      runLitTest({
        test,
        features,
        scratch,
        validatorVersion: pair.connection.stamp,
        env: pair.environment,
        tools: calls.tools(deadline),
        signal: deadline.signal,
        aroundSharedUse: (work) => {
          mayReuseFolder = false;
          return turns?.take(deadline, work) ?? work();
        },
        onLine: (line) => (calls.line = line),
        // The internal validator is the control, so it has no break to hide.
        onStop: pair.validator && (() => (calls.hasStopped = true)),
      }),
    );
    return { lit, calls };
  } catch (error) {
    mayReuseFolder = false;
    if (!(error instanceof TimeoutError)) throw error;
    const { running: command, line } = calls;
    return { lit: { status: 'TIMEOUT', message: error.message, command, line, warnings: [] }, calls };
  } finally {
    folders.takeBack(scratch, mayReuseFolder);
  }
}
