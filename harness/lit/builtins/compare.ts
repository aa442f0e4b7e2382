import { isFolder } from '../../support/files.js';
import { commandResult } from '../../support/process.js';
import {
  lacks,
  pathOf,
  readOperand,
  readOptions,
  splitLines,
  type Builtin,
  type BuiltinCall,
  type Options,
} from './builtin.js';

function readBoth(call: BuiltinCall, operands: readonly string[]): [Buffer, Buffer] {
  const [left, right, ...extra] = operands;
  if (left === undefined || right === undefined || extra.length > 0) throw lacks(call, 'anything but two files');
  if (operands.some((operand) => isFolder(pathOf(call, operand)))) throw lacks(call, 'folders');
  return [readOperand(call, left), readOperand(call, right)];
}

function commonStart<Item>(left: ArrayLike<Item>, right: ArrayLike<Item>): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

export const cmp: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['s,silent,quiet']);
  const [left, right] = readBoth(call, operands);
  if (left.equals(right)) return commandResult(0);
  if (has('s')) return commandResult(1);
  const same = commonStart(left, right);
  if (same === Math.min(left.length, right.length)) {
    return commandResult(1, '', `cmp: EOF on ${operands[left.length === same ? 0 : 1]} after byte ${same}\n`);
  }
  const line = left.toString('latin1', 0, same).split('\n').length;
  return commandResult(1, `${operands.join(' ')} differ: byte ${same + 1}, line ${line}\n`);
};

function comparable(line: string, { has }: Options): string {
  let text = has('strip-trailing-cr') ? line.replace(/\r\n$/, '\n') : line;
  if (has('w')) text = text.replace(/[ \t-\r]+/g, '');
  if (has('b')) text = text.replace(/[ \t-\r]+/g, ' ').replace(/ $/, '');
  return has('i') ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text;
}

function marked(mark: string, lines: readonly string[]): string {
  return lines.map((line) => mark + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`)).join('');
}

/** One unified hunk from the first difference to the last: enough to see what differs, and linear in time. */
function describeDifference(left: string[], right: string[], options: Options): string | undefined {
  const leftKeys = left.map((line) => comparable(line, options));
  const rightKeys = right.map((line) => comparable(line, options));
  const start = commonStart(leftKeys, rightKeys);
  if (start === left.length && start === right.length) return undefined;
  const end = commonStart(leftKeys.slice(start).reverse(), rightKeys.slice(start).reverse());
  const removed = left.slice(start, left.length - end);
  const added = right.slice(start, right.length - end);
  const range = ({ length }: string[]): string => `${length === 0 ? start : start + 1},${length}`;
  return `@@ -${range(removed)} +${range(added)} @@\n${marked('-', removed)}${marked('+', added)}`;
}

const DIFF_OPTIONS = [
  'u',
  'q,brief',
  'a,text',
  'b,ignore-space-change',
  'w,ignore-all-space',
  'i,ignore-case',
  'strip-trailing-cr',
];

export const diff: Builtin = (call) => {
  const options = readOptions(call, DIFF_OPTIONS);
  const [left, right] = readBoth(call, options.operands);
  if (left.equals(right)) return commandResult(0);
  const names = options.operands.join(' and ');
  if (!options.has('a') && (left.includes(0) || right.includes(0)))
    return commandResult(1, `Binary files ${names} differ\n`);
  const hunk = describeDifference(splitLines(left.toString('latin1')), splitLines(right.toString('latin1')), options);
  if (hunk === undefined) return commandResult(0);
  if (options.has('q')) return commandResult(1, `Files ${names} differ\n`);
  const header = Buffer.from(`--- ${options.operands.join('\n+++ ')}\n`);
  return commandResult(1, Buffer.concat([header, Buffer.from(hunk, 'latin1')]));
};
