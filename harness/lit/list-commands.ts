import path from 'node:path';
import { UnsupportedError } from '../support/errors.js';
import { readDirectives, type Requirements } from './directives.js';
import { ScriptError } from './script-error.js';
import { Script, type Step } from './script.js';
import { expectsFailure, readInvocation } from './shell/invocation.js';
import { expand, valuesFor, type Values } from './substitutions.js';

/** Stands for a cell's scratch folder: %t and %T lie below it. It is never created. */
export const SCRATCH_PLACEHOLDER = path.resolve('/dxc-backcompat-scratch');

export interface ListedCommand {
  line: number;
  /** Without `not`, `env` and redirections. A tool has its bare name; an unknown substitution stays as written. */
  words: string[];
  negated: boolean;
  /** Set after a `cd`. Until then the working folder is SCRATCH_PLACEHOLDER. */
  cwd?: string;
}

export interface ListRequest {
  file: string;
  text: string;
  features: ReadonlySet<string>;
  /** For `%validator_version`, which otherwise stays as written. */
  validatorVersion?: string;
  /** Hears of each RUN line that cannot be read, while the others are still listed. Without it, the first is thrown. */
  onError?: (error: ScriptError) => void;
}

function commandsOf({ line, pipelines }: Step, values: Values): ListedCommand[] {
  return pipelines
    .flatMap(({ commands }) => commands)
    .map(({ words }) => readInvocation(words.map(({ parts }) => expand(parts, values))))
    .map((invocation) => ({ line, words: [invocation.name, ...invocation.args], negated: expectsFailure(invocation) }));
}

/** Every simple command of a test's RUN lines, whatever its REQUIRES says. Nothing is run, read or written. */
export function listCommands({ file, text, features, validatorVersion, onError }: ListRequest): ListedCommand[] {
  const script = new Script(file, text);
  const values = valuesFor(file, SCRATCH_PLACEHOLDER, validatorVersion ?? '%validator_version');
  const commands = script.directives.runs.flatMap((run) => {
    try {
      return commandsOf(script.step(run, features), values);
    } catch (error) {
      const located = error instanceof UnsupportedError ? new ScriptError(file, run.line, error.message) : error;
      if (!onError || !(located instanceof ScriptError)) throw located;
      onError(located);
      return [];
    }
  });
  let cwd: string | undefined;
  return commands.map((command) => {
    const listed = cwd === undefined ? command : { ...command, cwd };
    const [name, folder] = command.words;
    if (name === 'cd' && folder !== undefined) cwd = path.resolve(cwd ?? SCRATCH_PLACEHOLDER, folder);
    return listed;
  });
}

export function readRequirements(text: string): Requirements {
  const { requires, unsupported, xfail } = readDirectives(text);
  return { requires, unsupported, xfail };
}
