import { InputError, UserError, codeOf, messageOf } from '../../support/errors.js';
import { commandResult, type CommandResult } from '../../support/process.js';
import { CommandFailure, type Builtin, type BuiltinCall } from './builtin.js';
import { cmp, diff } from './compare.js';
import { cp, ls, mkdir, mv, rm, rmdir, test, touch } from './files.js';
import { cat, count, head, sort, tail, tee, wc } from './filters.js';
import { find } from './find.js';
import { grep } from './grep.js';
import { echo, printf } from './print.js';
import { cd, env, exportVariables, pwd, unset } from './state.js';

const succeed: Builtin = () => commandResult(0);
const fail: Builtin = () => commandResult(1);

const BUILTINS = new Map(
  Object.entries({
    ...{ cat, cd, cmp, count, cp, diff, echo, env, find, grep, head, ls, mkdir, mv },
    ...{ printf, pwd, rm, rmdir, sort, tail, tee, test, touch, unset, wc },
    ...{ ':': succeed, true: succeed, false: fail, export: exportVariables },
  }),
);

/** These keep status 1 for their answer "no". */
const FAILS_WITH_2 = ['cmp', 'diff', 'grep', 'ls'];

const FILE_FAULTS = new Map([
  ['ENOENT', 'No such file or directory'],
  ['ENOTDIR', 'Not a directory'],
  ['EISDIR', 'Is a directory'],
  ['EEXIST', 'File exists'],
  ['ENOTEMPTY', 'Directory not empty'],
  ['EACCES', 'Permission denied'],
  ['EPERM', 'Operation not permitted'],
]);

export function isBuiltin(name: string): boolean {
  return BUILTINS.has(name);
}

/**
 * The failure of a command that could not use a file. A fault of the machine, such as a full disk, or a limit is
 * thrown instead, so that `not` cannot turn it into a pass.
 */
export function failureFrom(name: string, error: unknown): CommandResult {
  const fault = FILE_FAULTS.get(codeOf(error) ?? '');
  if (fault || error instanceof CommandFailure) {
    const reason = fault ? `${(error as NodeJS.ErrnoException).path ?? 'a file'}: ${fault}` : messageOf(error);
    return commandResult(FAILS_WITH_2.includes(name) ? 2 : 1, '', `${name}: ${reason}\n`);
  }
  const isOfMachine = error instanceof RangeError || (codeOf(error) !== undefined && !(error instanceof UserError));
  throw isOfMachine ? new InputError(`${name}: ${messageOf(error)}`) : error;
}

export async function runBuiltin(call: BuiltinCall): Promise<CommandResult> {
  const builtin = BUILTINS.get(call.name);
  if (!builtin) throw new Error(`${call.name} is not a built-in command`);
  try {
    return await builtin(call);
  } catch (error) {
    return failureFrom(call.name, error);
  }
}
