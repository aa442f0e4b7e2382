import {
  appendFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  rmdirSync,
  statSync,
  utimesSync,
} from 'node:fs';
import path from 'node:path';
import { isFile, isFolder, isInside } from '../../support/files.js';
import { commandResult } from '../../support/process.js';
import { copyFileWritable, filesBelow } from '../copy.js';
import {
  CommandFailure,
  joinLines,
  lacks,
  needOperands,
  pathOf,
  readOptions,
  type Builtin,
  type BuiltinCall,
} from './builtin.js';

export const ls: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['1', 'a,all', 'A,almost-all', 'd,directory']);
  const names = (operands.length > 0 ? operands : ['.']).toSorted();
  const folders = names.filter((name) => statSync(pathOf(call, name)).isDirectory() && !has('d'));
  const listings = folders.map((folder) => {
    const entries = [...(has('a') ? ['.', '..'] : []), ...readdirSync(pathOf(call, folder))];
    const shown = entries.filter((entry) => has('a') || has('A') || !entry.startsWith('.')).sort();
    return joinLines(names.length > 1 ? [`${folder}:`, ...shown] : shown);
  });
  const files = joinLines(names.filter((name) => !folders.includes(name)));
  return commandResult(0, [files, ...listings].filter(Boolean).join('\n'));
};

/** A command that does one thing to each operand. */
function forEachOperand(known: string[], act: (file: string, has: (option: string) => boolean) => void): Builtin {
  return (call) => {
    const { operands, has } = readOptions(call, known);
    needOperands(operands);
    for (const operand of operands) act(pathOf(call, operand), has);
    return commandResult(0);
  };
}

export const mkdir = forEachOperand(['p,parents'], (folder, has) => mkdirSync(folder, { recursive: has('p') }));

export const rmdir = forEachOperand([], (folder) => rmdirSync(folder));

export const touch = forEachOperand([], (file) => {
  if (existsSync(file)) utimesSync(file, new Date(), new Date());
  else appendFileSync(file, '');
});

export const rm: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['r,R,recursive', 'f,force']);
  if (!has('f')) needOperands(operands);
  for (const operand of operands) {
    const file = pathOf(call, operand);
    if (/^\.\.?$/.test(path.basename(operand)) || file === path.dirname(file)) {
      throw new CommandFailure(`refusing to remove ${operand}`);
    }
    const stats = lstatSync(file, { throwIfNoEntry: !has('f') });
    if (stats?.isDirectory() && !has('r')) throw new CommandFailure(`${operand} is a folder`);
    rmSync(file, { recursive: true, force: true });
  }
  return commandResult(0);
};

/** Where each source of `cp` or `mv` goes. */
function transfers(call: BuiltinCall, operands: readonly string[]): [from: string, to: string][] {
  const sources = operands.slice(0, -1);
  needOperands(sources);
  const written = operands.at(-1) ?? '';
  const target = pathOf(call, written);
  const intoFolder = isFolder(target);
  return sources.map((source) => {
    const from = pathOf(call, source);
    const needsFolder = sources.length > 1 || (written.endsWith('/') && !isFolder(from));
    if (needsFolder && !intoFolder) throw new CommandFailure(`${written} is not a folder`);
    const to = intoFolder ? path.join(target, path.basename(source)) : target;
    if (isInside(from, to)) throw new CommandFailure(`cannot put ${source} into itself`);
    return [from, to];
  });
}

export const cp: Builtin = async (call) => {
  const { operands, has } = readOptions(call, ['r,R,recursive', 'f,force']);
  for (const [from, to] of transfers(call, operands)) {
    if (statSync(from).isDirectory() && !has('r')) throw new CommandFailure(`${from} is a folder, and -r is not given`);
    for (const file of filesBelow(from)) {
      call.signal.throwIfAborted();
      const copy = path.join(to, path.relative(from, file));
      if (isFolder(file)) mkdirSync(copy, { recursive: true });
      else await copyFileWritable(file, copy);
    }
  }
  return commandResult(0);
};

export const mv: Builtin = (call) => {
  for (const [from, to] of transfers(call, readOptions(call, ['f,force']).operands)) renameSync(from, to);
  return commandResult(0);
};

const FILE_TESTS = new Map<string, (file: string) => boolean>([
  ['-e', existsSync],
  ['-f', isFile],
  ['-d', isFolder],
  ['-s', (file) => existsSync(file) && statSync(file).size > 0],
]);

export const test: Builtin = (call) => {
  const isNegated = call.args[0] === '!';
  const [option = '', operand, ...extra] = call.args.slice(isNegated ? 1 : 0);
  const check = FILE_TESTS.get(option);
  if (!check || operand === undefined || extra.length > 0) throw lacks(call, `the expression '${call.args.join(' ')}'`);
  return commandResult(check(pathOf(call, operand)) === isNegated ? 1 : 0);
};
