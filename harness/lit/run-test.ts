import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { InputError, UnsupportedError, codeOf, messageOf } from '../support/errors.js';
import type { Environment } from '../support/process.js';
import { expectedFailure, reasonToSkip } from './applicability.js';
import { ruleAgainst } from './config/local-config.js';
import type { LitTest } from './discover.js';
import { describeFailure } from './failure.js';
import { copyForWriting } from './private-copy.js';
import { ScriptError } from './script-error.js';
import { loadScript, type Script, type Step } from './script.js';
import { runCommandLine } from './shell/execute.js';
import type { Session } from './shell/session.js';
import { namedSourcePaths, writesToSource } from './source-use.js';
import { valuesFor } from './substitutions.js';
import type { ToolRunner } from './tool.js';

export interface LitRun {
  test: LitTest;
  features: ReadonlySet<string>;
  validatorVersion: string;
  /** Created only if the test runs. The caller removes it. */
  scratch: string;
  env: Environment;
  tools: ToolRunner;
  signal: AbortSignal;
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
  warnings: string[];
}

type Verdict = Omit<LitOutcome, 'warnings'>;

/** The verdict for an error that the test or the machine caused. Any other is a bug, and is thrown on. */
function verdictFor(error: unknown, file: string, line?: number): Verdict {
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

function usesOutputFolder({ directives }: Script): boolean {
  return directives.runs.some(({ text }) => /%\/?[tT]|Output/.test(text));
}

async function openSession(
  run: LitRun,
  script: Script,
  steps: readonly Step[],
  warnings: Set<string>,
): Promise<Session> {
  const { test, scratch, env, tools, signal } = run;
  mkdirSync(usesOutputFolder(script) ? path.join(scratch, 'Output') : scratch, { recursive: true });
  const source = writesToSource(steps, test.file)
    ? await copyForWriting(test.file, namedSourcePaths(steps, test.file), scratch, signal)
    : test.file;
  const values = valuesFor(source, scratch, run.validatorVersion);
  return { shell: { cwd: scratch, env }, values, scratch, tools, signal, warnings };
}

async function runSteps(steps: readonly Step[], session: Session, file: string): Promise<Verdict> {
  for (const { line, pipelines, warnings } of steps) {
    for (const warning of warnings) session.warnings.add(`${file}:${line}: ${warning}`);
    try {
      const failure = await runCommandLine(pipelines, session);
      if (!failure) continue;
      const { crashed, ...details } = describeFailure(failure, session);
      return { status: crashed ? 'CRASH' : 'FAIL', ...details, line };
    } catch (error) {
      return verdictFor(error, file, line);
    }
  }
  return { status: 'PASS' };
}

function withExpectation(verdict: Verdict, xfail: string | undefined): Verdict {
  if (xfail === undefined) return verdict;
  if (verdict.status === 'PASS') return { status: 'XPASS', message: `passed despite XFAIL: ${xfail}` };
  return verdict.status === 'FAIL' || verdict.status === 'CRASH' ? { ...verdict, status: 'XFAIL' } : verdict;
}

async function judgeTest(run: LitRun, warnings: Set<string>): Promise<Verdict> {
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
  const verdict = await runSteps(steps, await openSession(run, script, steps, warnings), test.file);
  return withExpectation(verdict, expectedFailure(directives, features));
}

/** Runs one test as lit would. Rejects with the signal's reason when that aborts. */
export async function runLitTest(run: LitRun): Promise<LitOutcome> {
  run.signal.throwIfAborted();
  const warnings = new Set<string>();
  const verdict = await judgeTest(run, warnings)
    .catch((error: unknown) => verdictFor(error, run.test.file))
    .finally(() => run.signal.throwIfAborted());
  return { ...verdict, warnings: [...warnings] };
}
