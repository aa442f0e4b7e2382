import { inFolder, quoteCommand, quoteWord } from '../support/quote.js';
import { shorten } from '../support/text.js';
import type { CommandRun, PipelineRun } from './shell/execute.js';
import type { Command, Redirection } from './shell/parser.js';
import type { ShellSession } from './shell/session.js';
import { expand, type Values } from './substitutions.js';

export interface Failure {
  crashed: boolean;
  message: string;
  command: string;
  output: string;
}

const MESSAGE_CHARACTERS = 400;
const ARROWS = { write: '>', append: '>>' };
/** dxc prints these before the validator's own words. */
const PREAMBLE = /^(error: )?validation (errors|failed)\W*$/i;

function formatRedirection(redirection: Redirection, values: Values): string {
  if (redirection.kind === 'copy') return `${redirection.stream}>&${redirection.from}`;
  const arrow = redirection.kind === 'read' ? '<' : (redirection.stream === 2 ? '2' : '') + ARROWS[redirection.kind];
  return `${arrow} ${quoteWord(expand(redirection.file.parts, values))}`;
}

function formatCommand({ words, redirections }: Command, values: Values): string {
  const command = quoteCommand(words.map(({ parts }) => expand(parts, values)));
  return [command, ...redirections.map((redirection) => formatRedirection(redirection, values))].join(' ');
}

function formatPipeline({ pipeline, cwd }: PipelineRun, { values, scratch }: ShellSession): string {
  const commands = pipeline.commands.map((command) => formatCommand(command, values)).join(' | ');
  return cwd === scratch ? commands : inFolder(cwd, commands);
}

/** The errors of a command that exited badly are shown wherever the test sent them. */
function printedBy({ result, mergedStderr, log, pipe, failed }: CommandRun, isLast: boolean): string {
  if (result.exitCode === 0 && result.crash === undefined)
    return log.toString() + (isLast && failed ? pipe.toString() : '');
  const showsStdout = mergedStderr || isLast || result.stderr.length === 0;
  return result.stderr.toString() + (showsStdout ? result.stdout.toString() : '');
}

function firstErrorLine(text: string): string | undefined {
  const lines = text.split('\n').map((line) => line.trim());
  const telling = lines.filter((line) => line !== '' && !PREAMBLE.test(line));
  return telling.find((line) => /\berror:/i.test(line)) ?? telling[0] ?? lines.find(Boolean);
}

function reasonOf({ invocation: { name, negations }, result, log }: CommandRun, printed: string): string {
  if (negations.includes('not --crash')) return `${name} was expected to crash, and did not`;
  if (result.exitCode === 0) return `${name} was expected to fail, and succeeded`;
  // What diff prints is the difference itself, which may hold anything.
  if (name === 'diff' && log.length === 0) return 'diff found that the files differ';
  return firstErrorLine(printed) ?? `${name} exited with status ${result.exitCode}`;
}

export function describeFailure(failure: PipelineRun, session: ShellSession): Failure {
  const { runs } = failure;
  const printed = runs.map((run, index) => printedBy(run, index === runs.length - 1));
  const crash = runs.at(-1)?.crash;
  // The first command to fail is the cause: those after it only lacked their input.
  const [reason = ''] = runs.flatMap((run, index) => (run.failed ? [reasonOf(run, printed[index] ?? '')] : []));
  return {
    crashed: crash !== undefined,
    // A copy, since a slice would keep all the output alive.
    message: Buffer.from((crash ?? reason).slice(0, MESSAGE_CHARACTERS)).toString(),
    command: formatPipeline(failure, session),
    output: shorten(
      printed
        .filter(Boolean)
        .map((text) => (text.endsWith('\n') ? text : `${text}\n`))
        .join(''),
    ),
  };
}
