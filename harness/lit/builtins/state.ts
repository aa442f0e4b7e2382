import { isFolder } from '../../support/files.js';
import { commandResult } from '../../support/process.js';
import { parseAssignment, withChanges, type Change } from '../shell/environment.js';
import { CommandFailure, joinLines, lacks, pathOf, readOptions, type Builtin } from './builtin.js';

export const cd: Builtin = (call) => {
  const [operand, ...extra] = readOptions(call, []).operands;
  if (operand === undefined || operand === '-' || extra.length > 0) throw lacks(call, 'anything but one folder');
  const folder = pathOf(call, operand);
  if (!isFolder(folder)) throw new CommandFailure(`${operand}: no such folder`);
  call.shell.cwd = folder;
  return commandResult(0);
};

export const pwd: Builtin = (call) => {
  readOptions(call, []);
  return commandResult(0, `${call.shell.cwd}\n`);
};

export const env: Builtin = ({ shell }) => {
  const variables = Object.entries(shell.env).filter(([, value]) => value !== undefined);
  return commandResult(0, joinLines(variables.map((variable) => variable.join('='))));
};

export const exportVariables: Builtin = (call) => {
  const changes = call.args.map((word) => {
    const change = parseAssignment(word);
    if (!change) throw lacks(call, `'${word}', which is not NAME=value`);
    return change;
  });
  call.shell.env = withChanges(call.shell.env, changes);
  return commandResult(0);
};

export const unset: Builtin = (call) => {
  const changes = readOptions(call, []).operands.map((name): Change => [name, undefined]);
  call.shell.env = withChanges(call.shell.env, changes);
  return commandResult(0);
};
