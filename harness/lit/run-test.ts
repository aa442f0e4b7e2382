import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { InputError, UnsupportedError, codeOf, messageOf } from '../support/errors.js';
import type { Environment } from '../support/process.js';
import { expectedFailures, reasonToSkip } from './applicability.js';
import { ruleAgainst } from './config/local-config.js';
import type { LitTest } from './discover.js';
import { describeFailure } from './failure.js';
import { runLaterTools } from './later-tools.js';
import { copyForWriting } from './private-copy.js';
import { ScriptError } from './script-error.js';
import { loadScript, type Step } from './script.js';
import { runCommandLine } from './shell/execute.js';
import type { Pipeline } from './shell/parser.js';
import type { ShellSession } from './shell/session.js';
import { isSelfContained, namedSourcePaths, writesToSource } from './source-use.js';
import { OUTPUT_FOLDER, valuesFor } from './substitutions.js';
import type { ToolRunner } from './tool.js';

export interface LitRun {
  test: LitTest;
  features: ReadonlySet<string>;
  validatorVersion: string;
  /** Created if the test runs, unless it is there. The caller removes it. */
  scratch: string;
  env: Environment;
  tools: ToolRunner;
  signal: AbortSignal;
  /** Runs the RUN lines of a test that may touch more than its own folder. */
  aroundSharedUse?: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** Hears of each RUN line as it begins. */
  onLine?: (line: number) => void;
  /** Called when a RUN line ends the test. The tools of the later commands then still run, and decide nothing. */
  onStop?: () => void;
}

export interface LitOutcome {
  status: 'PASS' | 'FAIL' | 'XFAIL' | 'XPASS' | 'UNSUPPORTED' | 'UNRESOLVED' | 'CRASH';
  /** One short reason. */
  message?: string;
  /** The failing pipeline. */
  command?: string;
  output?: string;
  /** Of the RUN line at fault. */
  line?: number;
  /** The entries of XFAIL that apply. */
  xfail?: string[];
  warnings: string[];
}

type TestEnding = Omit<LitOutcome, 'warnings'>;

/** The ending for an error that the test or the machine caused. Any other is a bug, and is thrown on. */
function endingFor(error: unknown, file: string, line?: number): TestEnding {
  if (error instanceof ScriptError) return { status: 'UNRESOLVED', message: error.message, line: error.line };
  const at = line === undefined ? {} : { line };
  if (error instanceof UnsupportedError) return { status: 'UNSUPPORTED', message: error.message, ...at };
  if (!(error instanceof InputError) && codeOf(error) === undefined) throw error;
  const place = line === undefined ? file : `${file}:${line}`;
  const cause = messageOf(error);
  return {
    status: 'UNRESOLVED',
    message: line === undefined && cause.includes(file) ? cause : `${place}: ${cause}`,
    ...at,
  };
}

async function openSession(run: LitRun, steps: readonly Step[], warnings: Set<string>): Promise<ShellSession> {
  const { test, scratch, env, tools, signal } = run;
  mkdirSync(path.join(scratch, OUTPUT_FOLDER), { recursive: true });
  const source = writesToSource(steps, test.file)
    ? await copyForWriting(test.file, namedSourcePaths(steps, test.file), scratch, signal)
    : test.file;
  const values = valuesFor(source, scratch, run.validatorVersion);
  return { shell: { cwd: scratch, env }, values, scratch, tools, signal, warnings };
}

/** Undefined when it passes. */
async function runStep(
  { line, pipelines, warnings }: Step,
  session: ShellSession,
  file: string,
  onStart: (pipeline: Pipeline) => void,
): Promise<TestEnding | undefined> {
  for (const warning of warnings) session.warnings.add(`${file}:${line}: ${warning}`);
  try {
    const failure = await runCommandLine(pipelines, session, onStart);
    if (!failure) return undefined;
    const { crashed, ...details } = describeFailure(failure, session);
    return { status: crashed ? 'CRASH' : 'FAIL', ...details, line };
  } catch (error) {
    return endingFor(error, file, line);
  }
}

async function runSteps(steps: readonly Step[], session: ShellSession, run: LitRun): Promise<TestEnding> {
  for (const [place, step] of steps.entries()) {
    run.onLine?.(step.line);
    let rest = step.pipelines;
    const onStart = (pipeline: Pipeline): void => void (rest = rest.slice(rest.indexOf(pipeline) + 1));
    const ending = await runStep(step, session, run.test.file, onStart);
    if (!ending) continue;
    run.onStop?.();
    if (run.onStop) await runLaterTools([{ ...step, pipelines: rest }, ...steps.slice(place + 1)], session, run.onLine);
    return ending;
  }
  return { status: 'PASS' };
}

function withExpectation(ending: TestEnding, xfail: string[]): TestEnding {
  if (xfail.length === 0) return ending;
  if (ending.status === 'PASS') return { status: 'XPASS', message: `passed despite XFAIL: ${xfail[0]}` };
  return ending.status === 'FAIL' || ending.status === 'CRASH' ? { ...ending, status: 'XFAIL' } : ending;
}

async function judgeTest(run: LitRun, warnings: Set<string>): Promise<TestEnding> {
  const { test, features } = run;
  const rule = ruleAgainst(test.rules ?? [], features);
  if (rule) {
    const config = `${path.basename(path.dirname(rule.file))}/${path.basename(rule.file)}`;
    return { status: 'UNSUPPORTED', message: `marked unsupported by ${config}:${rule.line}` };
  }
  const script = loadScript(test.file);
  const { directives } = script;
  for (const { line, message } of directives.warnings) warnings.add(`${test.file}:${line}: ${message}`);
  if (directives.runs.length === 0) {
    return { status: 'UNRESOLVED', message: `${test.file} has no RUN line. Add one, or move it to an Inputs folder.` };
  }
  const skipped = reasonToSkip(directives, features);
  if (skipped !== undefined) return { status: 'UNSUPPORTED', message: skipped };
  const steps = directives.runs.map((line) => script.step(line, features));
  if (steps.every(({ pipelines }) => pipelines.length === 0)) {
    return { status: 'UNSUPPORTED', message: '%if leaves no command to run' };
  }
  const runAll = async (): Promise<TestEnding> => runSteps(steps, await openSession(run, steps, warnings), run);
  const ending = await (run.aroundSharedUse && !isSelfContained(steps, test.file)
    ? run.aroundSharedUse(runAll)
    : runAll());
  const xfail = expectedFailures(directives, features);
  return { ...withExpectation(ending, xfail), ...(xfail.length > 0 && { xfail }) };
}

/** Runs one test as lit would. Rejects with the signal's reason when that aborts. */
export async function runLitTest(run: LitRun): Promise<LitOutcome> {
  run.signal.throwIfAborted();
  const warnings = new Set<string>();
  const ending = await judgeTest(run, warnings)
    .catch((error: unknown) => endingFor(error, run.test.file))
    .finally(() => run.signal.throwIfAborted());
  return { ...ending, warnings: [...warnings] };
}
