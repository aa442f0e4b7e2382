import { rm } from 'node:fs/promises';
import type { LitTest } from '../../lit/discover.js';
import { runLitTest } from '../../lit/run-test.js';
import type { ToolRunner } from '../../lit/tool.js';
import { Deadline, TimeoutError } from '../../support/deadline.js';
import { shorten } from '../../support/text.js';
import { quoteCommand } from '../../support/quote.js';
import { compareVersions } from '../../dxc/version.js';
import type { Pair, ToolUse } from '../../toolchain/pair.js';
import type { CellResult } from '../workload.js';

export interface LitCell {
  test: LitTest;
  pair: Pair;
  features: ReadonlySet<string>;
  timeoutSeconds: number;
}

/** Follows a test's tool calls, to tell afterwards what the validator saw and said. */
class CallRecorder {
  validated = false;
  target?: ToolUse['target'];
  /** Of the latest call, unless the test asked for that call to fail. */
  rejection?: string;
  /** The call that has not ended yet. */
  running?: string[];

  constructor(private readonly pair: Pair) {}

  tools(deadline: Deadline): ToolRunner {
    return async (call) => {
      this.running = [call.name, ...call.args];
      const use = await this.pair.use({ ...call, deadline });
      this.running = undefined;
      this.rejection = call.negated ? undefined : use.rejection;
      const isNewer = compareVersions(use.target?.shaderModel ?? '0', this.target?.shaderModel ?? '0') > 0;
      if (use.validated ? isNewer || !this.validated : !this.validated) this.target = use.target ?? this.target;
      this.validated ||= use.validated;
      return use.result;
    };
  }
}

/** Runs one lit test on one pair, in a temporary folder of its own. */
export async function runLitCell({ test, pair, features, timeoutSeconds }: LitCell): Promise<CellResult> {
  const { host } = pair.compiler;
  const recorder = new CallRecorder(pair);
  const scratch = host.scratch.newPath();
  try {
    const { warnings, ...outcome } = await Deadline.run(timeoutSeconds, host.signal, (deadline) =>
      runLitTest({
        test,
        features,
        scratch,
        validatorVersion: pair.connection.stamp,
        env: pair.environment,
        tools: recorder.tools(deadline),
        signal: deadline.signal,
      }),
    );
    const message = (outcome.status === 'FAIL' && recorder.rejection) || outcome.message;
    return {
      ...outcome,
      // A test that stopped half-way claims nothing.
      validated: recorder.validated && outcome.status !== 'UNSUPPORTED',
      message: message && shorten(message),
      output: outcome.output && shorten(outcome.output),
      warnings: warnings.length > 0 ? warnings : undefined,
      ...recorder.target,
    };
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    const command = recorder.running && quoteCommand(recorder.running);
    return { status: 'TIMEOUT', validated: recorder.validated, message: error.message, command };
  } finally {
    // Nothing waits for this, and whatever it leaves goes with the run's folder.
    rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  }
}
