import { existsSync, rmdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { LitTest } from '../../lit/discover.js';
import { runLitTest, type LitOutcome } from '../../lit/run-test.js';
import { Deadline, TimeoutError } from '../../support/deadline.js';
import type { Pair } from '../../toolchain/pair.js';
import type { MatrixSession } from '../session.js';
import { CallRecorder } from './recorder.js';

export interface LitCell {
  test: LitTest;
  pair: Pair;
  features: ReadonlySet<string>;
}

/** How lit would end a test, and what its calls showed. */
export interface TestRun {
  lit: Omit<LitOutcome, 'status'> & { status: LitOutcome['status'] | 'TIMEOUT' };
  calls: CallRecorder;
}

/** Most tests leave their folder empty, or never make it. Whatever cannot be removed goes with the run's folder. */
function clearAway(folder: string): void {
  try {
    if (existsSync(folder)) rmdirSync(folder);
  } catch {
    rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Runs one lit test on one pair, in a temporary folder of its own. */
export async function runLitCell(session: MatrixSession, { test, pair, features }: LitCell): Promise<TestRun> {
  const { host } = pair.compiler;
  const calls = new CallRecorder(session, pair, test.file);
  const scratch = host.scratch.newPath();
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
        onLine: (line) => (calls.line = line),
        // The internal validator is the control, so it has no break to hide.
        onStop: pair.validator && (() => (calls.hasStopped = true)),
      }),
    );
    return { lit, calls };
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    const { running: command, line } = calls;
    return { lit: { status: 'TIMEOUT', message: error.message, command, line, warnings: [] }, calls };
  } finally {
    clearAway(scratch);
  }
}
