import { check } from '../../check/check.js';
import { findingOf, isRefusal, type Finding } from '../../check/finding.js';
import type { NotApplicable, Outcome } from '../../check/outcome.js';
import type { Session } from '../../check/session.js';
import { ShaderTracer } from '../../check/shader-of-call.js';
import { argumentsForCheck, type Shader } from '../../check/shader.js';
import { useTool, type ToolUse } from '../../check/tool-use.js';
import { hasOption } from '../../dxc/arguments.js';
import type { Target } from '../../dxc/reach.js';
import { compareVersions } from '../../dxc/version.js';
import type { ToolRunner } from '../../lit/tool.js';
import type { Deadline } from '../../support/deadline.js';
import { UnsupportedError } from '../../support/errors.js';
import { isInside } from '../../support/files.js';
import { quoteCommand } from '../../support/quote.js';
import type { Call } from '../../toolchain/call.js';
import type { Pair } from '../../toolchain/pair.js';
import type { Inputs } from '../inputs.js';
import { wordsOfObstacle } from '../reasons.js';

/** A session that has `inputs` is told of each compile. */
export type RecordingSession = Session & { inputs?: Inputs };

/** A shader that a test meant to be accepted, and that was not. */
export interface RefusedCall {
  finding: Extract<Finding, { refusal: unknown }>;
  shader: Shader;
  command: string;
  line?: number;
  /** The test had already ended. */
  isLate: boolean;
}

/** Follows the tool calls of one test, and puts each shader that failed through `check`. */
export class CallRecorder {
  validated = false;
  /** False when the validator saw only what this compiler did not make, such as a checked-in container. */
  validatedOwnOutput = false;
  sawEmptyLibrary = false;
  target?: Target;
  /** What ended the test, if it was too new for the pair. */
  obstacle?: NotApplicable;
  /** The call that has not ended yet. */
  running?: string;
  line?: number;
  hasStopped = false;
  readonly refused: RefusedCall[] = [];
  private readonly tracer: ShaderTracer;

  constructor(
    private readonly session: RecordingSession,
    private readonly pair: Pair,
    testFile: string,
  ) {
    this.tracer = new ShaderTracer(pair, testFile);
  }

  tools(deadline: Deadline): ToolRunner {
    return async (asked) => {
      const call = { ...asked, deadline };
      const command = quoteCommand([call.name, ...call.args]);
      this.running = command;
      const use = await useTool(this.pair, call);
      this.running = undefined;
      if ('kind' in use) {
        if (!this.hasStopped) this.obstacle = use;
        throw new UnsupportedError(wordsOfObstacle(use));
      }
      this.noteInputs(call, use);
      this.tracer.noteOutput(call, use);
      const wasRejected = await this.judgeFailure(call, use, command);
      if (!this.hasStopped) this.count(use, use.validator === 'accepted' || wasRejected);
      return use.result;
    };
  }

  private noteInputs({ cwd }: Call, { args }: ToolUse): void {
    const absolute = args && !hasOption(args, 'link', 'dumpbin') ? argumentsForCheck(args, cwd) : undefined;
    const isTemporary = (file: string): boolean => isInside(this.pair.compiler.host.scratch.folder, file);
    if (absolute && !absolute.inputs.some(isTemporary)) this.session.inputs?.addCompile(absolute);
  }

  /** A cell shows the newest target that reached the validator. */
  private count({ target, validator, input }: ToolUse, isValidated: boolean): void {
    const isNewer = compareVersions(target?.shaderModel ?? '0', this.target?.shaderModel ?? '0') > 0;
    if (isValidated ? isNewer || !this.validated : !this.validated) this.target = target ?? this.target;
    this.validated ||= isValidated;
    this.validatedOwnOutput ||= isValidated && (input === undefined || this.tracer.isCompilerOutput(input));
    this.sawEmptyLibrary ||= validator === 'accepted-empty';
  }

  /** Tells whether the validator rejected the call's shader. */
  private async judgeFailure(call: Call, use: ToolUse, command: string): Promise<boolean> {
    const isKnownRejection = use.validator === 'rejected';
    if (!isKnownRejection && use.validator !== 'unknown') return false;
    // `not` asks for this failure. All that is left to learn is whether the validator had a part in it.
    if (call.negated && (isKnownRejection || this.validated || this.hasStopped || !use.mayBeRejection))
      return isKnownRejection;
    const called = await this.tracer.shaderOf(call, use);
    if (!called) return isKnownRejection;
    const checkOn = (pair: Pair, shader: Shader): Promise<Outcome> =>
      call.deadline.offTheClock(check(pair, shader, this.session));
    const outcome = await checkOn(this.pair, called.given);
    if (!call.negated && isRefusal(outcome)) {
      const own = this.pair.validator && (await call.deadline.offTheClock(this.session.control(this.pair.compiler)));
      const control = this.pair.validator ? own && (await checkOn(own, called.original)) : outcome;
      const finding = findingOf(outcome, control);
      if ('refusal' in finding)
        this.refused.push({ finding, shader: called.original, command, line: this.line, isLate: this.hasStopped });
    }
    return isKnownRejection || outcome.kind === 'rejected';
  }
}
