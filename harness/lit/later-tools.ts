import { UserError, codeOf } from '../support/errors.js';
import type { Step } from './script.js';
import { isProgram } from './shell/dispatch.js';
import { runCommandLine } from './shell/execute.js';
import { readInvocation } from './shell/invocation.js';
import type { Command, Pipeline } from './shell/parser.js';
import type { ShellSession } from './shell/session.js';
import { expand } from './substitutions.js';

/** As far as its first check or program. A user's program may rely on the lines before it having passed. */
function upToFirstCheck({ commands }: Pipeline, { values }: ShellSession): Pipeline {
  const isLeftOut = ({ words }: Command): boolean => {
    const { name } = readInvocation(words.map(({ parts }) => expand(parts, values)));
    return name === 'FileCheck' || isProgram(name);
  };
  const end = commands.findIndex(isLeftOut);
  return { after: ';', commands: end < 0 ? commands : commands.slice(0, end) };
}

/** Runs the tools of a test that has already ended, and the built-in commands that may make their input. */
export async function runLaterTools(
  steps: readonly Step[],
  session: ShellSession,
  onLine?: (line: number) => void,
): Promise<void> {
  for (const { line, pipelines } of steps) {
    onLine?.(line);
    for (const pipeline of pipelines.filter(({ after }) => after !== '||')) {
      try {
        await runCommandLine([upToFirstCheck(pipeline, session)], session);
      } catch (error) {
        if (!(error instanceof UserError) && codeOf(error) === undefined) throw error;
      }
    }
  }
}
