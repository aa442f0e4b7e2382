import { UnsupportedError } from '../../support/errors.js';
import { isTool } from '../tool.js';
import { parseAssignment, type Change } from './environment.js';

export type Negation = 'not' | 'not --crash';

/** A command with the `not`, `env` and `NAME=value` before it taken off. */
export interface Invocation {
  name: string;
  args: string[];
  /** Innermost first. */
  negations: Negation[];
  /** `env -i`. */
  clearsEnvironment: boolean;
  changes: Change[];
}

function withoutExtension(name: string): string {
  const bare = name.replace(/\.exe$/i, '');
  return isTool(bare) || bare === 'FileCheck' ? bare : name;
}

/** Takes the options of `env` off the end of `reversed`. */
function readEnvOptions(reversed: string[], invocation: Invocation): void {
  while (reversed.at(-1)?.startsWith('-')) {
    const option = reversed.pop();
    if (option === '--') return;
    if (option === '-i') Object.assign(invocation, { clearsEnvironment: true, changes: [] });
    else if (option === '-u' && reversed.length > 0) invocation.changes.push([reversed.pop() ?? '', undefined]);
    else throw new UnsupportedError(`The built-in env has no option ${option}`);
  }
}

export function readInvocation(words: readonly string[]): Invocation {
  const invocation: Invocation = { name: '', args: [], negations: [], clearsEnvironment: false, changes: [] };
  const reversed = words.toReversed();
  for (let word = reversed.pop(); word !== undefined; word = reversed.pop()) {
    const assignment = parseAssignment(word);
    if (assignment) invocation.changes.push(assignment);
    else if (word === 'not') {
      invocation.negations.unshift(reversed.at(-1) === '--crash' && reversed.pop() ? 'not --crash' : 'not');
      invocation.name = '';
    } else if (word === 'env') {
      readEnvOptions(reversed, invocation);
      // With no command after it, env is the command.
      invocation.name = word;
    } else return { ...invocation, name: withoutExtension(word), args: reversed.reverse() };
  }
  return invocation;
}

export function expectsFailure({ negations }: Invocation): boolean {
  return negations.length % 2 === 1;
}
