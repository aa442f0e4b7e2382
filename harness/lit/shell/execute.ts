import { InputError, UnsupportedError } from '../../support/errors.js';
import { LIMITS, formatBytes } from '../../support/limits.js';
import { commandResult, type CommandResult } from '../../support/process.js';
import { failureFrom, isBuiltin } from '../builtins/index.js';
import { expand } from '../substitutions.js';
import { dispatch } from './dispatch.js';
import { readInvocation, type Invocation } from './invocation.js';
import type { Command, Pipeline } from './parser.js';
import { NOTHING, deliver, openStreams, type Streams } from './redirections.js';
import type { ShellSession } from './session.js';

export interface CommandRun {
  invocation: Invocation;
  /** The command's own result, before any `not`. */
  result: CommandResult;
  /** After `not`. */
  failed: boolean;
  /** A crash that no `not --crash` expected. */
  crash?: string;
  /** Its errors are in `result.stdout`. */
  mergedStderr: boolean;
  /** What it printed that was neither piped nor redirected. */
  log: Buffer;
  pipe: Buffer;
}

export interface PipelineRun {
  pipeline: Pipeline;
  cwd: string;
  runs: CommandRun[];
}

const NOT_FOUND = 127;
/** To these a `*` is text or a pattern, not the names of files. */
const TAKES_PATTERNS = ['echo', 'printf', 'grep', 'find'];

function checkRunnable({ name, negations }: Invocation, { words }: Command): void {
  if (name === '' && negations.length > 0) throw new InputError('not needs a command after it.');
  if (name === '') throw new UnsupportedError('NAME=value needs a command after it, or export before it');
  // Taken literally, `rm -f *.pdb` would do nothing and `not ls *.pdb` would always pass.
  if (isBuiltin(name) && !TAKES_PATTERNS.includes(name) && words.some((word) => word.hasWildcard)) {
    throw new UnsupportedError(`The built-in ${name} does not expand *; use find with -name`);
  }
}

function judge({ negations }: Invocation, result: CommandResult): Pick<CommandRun, 'failed' | 'crash'> {
  let { crash } = result;
  let failed = result.exitCode !== 0;
  for (const negation of negations) {
    if (negation === 'not') failed = !failed;
    else [failed, crash] = [crash === undefined, undefined];
  }
  return crash === undefined ? { failed } : { failed: true, crash };
}

function capped(name: string, result: CommandResult): CommandResult {
  if (Math.max(result.stdout.length, result.stderr.length) <= LIMITS.commandOutputBytes) return result;
  const start = (output: Buffer): Buffer => output.subarray(0, LIMITS.recordedOutputCharacters);
  const crash = `${name} printed more than the limit of ${formatBytes(LIMITS.commandOutputBytes)}`;
  return { ...commandResult(1, start(result.stdout), start(result.stderr)), crash };
}

/** The command never ran, so `not` does not apply. */
function notStarted(invocation: Invocation, result: CommandResult): CommandRun {
  return { invocation, result, failed: true, mergedStderr: false, log: result.stderr, pipe: NOTHING };
}

async function runCommand(
  invocation: Invocation,
  command: Command,
  stdin: Buffer,
  session: ShellSession,
): Promise<CommandRun> {
  checkRunnable(invocation, command);
  let streams: Streams;
  try {
    streams = openStreams(command.redirections, stdin, session.values, session.shell);
  } catch (error) {
    return notStarted(invocation, failureFrom('redirection', error));
  }
  const mergedStderr = streams[1] === streams[2];
  const result = capped(invocation.name, await dispatch(invocation, streams.stdin, mergedStderr, session));
  session.signal.throwIfAborted();
  try {
    return {
      invocation,
      result,
      mergedStderr,
      ...judge(invocation, result),
      ...deliver(streams, result.stdout, result.stderr),
    };
  } catch (error) {
    return notStarted(invocation, failureFrom('redirection', error));
  }
}

/** Commands run one after another, each on the whole output of the one before. */
async function runPipeline(pipeline: Pipeline, session: ShellSession): Promise<CommandRun[]> {
  const runs: CommandRun[] = [];
  for (const command of pipeline.commands) {
    session.signal.throwIfAborted();
    const invocation = readInvocation(command.words.map(({ parts }) => expand(parts, session.values)));
    // To lit this is a command that is not found: a failure, which XFAIL may expect.
    if (invocation.name.startsWith('%')) {
      const result = commandResult(NOT_FOUND, '', `error: ${invocation.name} is not a substitution\n`);
      return [...runs, notStarted(invocation, result)];
    }
    // Within a longer pipeline, `cd` and `export` affect nothing else.
    const own = pipeline.commands.length > 1 ? { ...session, shell: { ...session.shell } } : session;
    const run = await runCommand(invocation, command, runs.at(-1)?.pipe ?? NOTHING, own);
    runs.push(run);
    if (run.crash !== undefined) break;
  }
  return runs;
}

/** Runs one RUN line, and returns the pipeline that made it fail, if any. Nothing runs after a crash. */
export async function runCommandLine(
  pipelines: readonly Pipeline[],
  session: ShellSession,
  onStart?: (pipeline: Pipeline) => void,
): Promise<PipelineRun | undefined> {
  let failure: PipelineRun | undefined;
  for (const pipeline of pipelines) {
    if (pipeline.after === (failure ? '&&' : '||')) continue;
    onStart?.(pipeline);
    const { cwd } = session.shell;
    const runs = await runPipeline(pipeline, session);
    failure = runs.some(({ failed }) => failed) ? { pipeline, cwd, runs } : undefined;
    if (runs.some(({ crash }) => crash !== undefined)) break;
  }
  return failure;
}
