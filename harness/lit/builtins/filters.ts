import { appendFileSync, writeFileSync } from 'node:fs';
import { commandResult, type CommandResult } from '../../support/process.js';
import {
  joinLines,
  lacks,
  pathOf,
  readAll,
  readCount,
  readOptions,
  splitLines,
  type Builtin,
  type BuiltinCall,
} from './builtin.js';

const DEFAULT_LINES = '10';

function countNewlines(bytes: Buffer): number {
  let newlines = 0;
  for (let index = bytes.indexOf('\n'); index >= 0; index = bytes.indexOf('\n', index + 1)) newlines++;
  return newlines;
}

function readOneInput(call: BuiltinCall, operands: readonly string[]): Buffer {
  if (operands.length > 1) throw lacks(call, 'more than one file');
  return readAll(call, operands);
}

export const cat: Builtin = (call) => commandResult(0, readAll(call, readOptions(call, []).operands));

export const count: Builtin = (call) => {
  const expected = readCount(call, call.args.join(' '));
  const lines = countNewlines(call.stdin);
  return lines === expected
    ? commandResult(0)
    : commandResult(1, '', `count: expected ${expected} lines, got ${lines}\n`);
};

/** `range` chooses among `total` lines or bytes, given the count as it was written. */
function excerpt(call: BuiltinCall, range: (written: string, total: number) => [number, number]): CommandResult {
  const args = call.args.map((word, index) => (index === 0 ? word.replace(/^-(?=\d+$)/, '-n') : word));
  const { operands, valuesOf, has } = readOptions(call, ['n,lines=', 'c,bytes='], args);
  if (has('c') && has('n')) throw lacks(call, '-c together with -n');
  const input = readOneInput(call, operands);
  const bytes = valuesOf('c').at(-1);
  if (bytes !== undefined) return commandResult(0, input.subarray(...range(bytes, input.length)));
  const lines = splitLines(input.toString('latin1'));
  const kept = lines.slice(...range(valuesOf('n').at(-1) ?? DEFAULT_LINES, lines.length));
  return commandResult(0, Buffer.from(kept.join(''), 'latin1'));
}

export const head: Builtin = (call) =>
  excerpt(call, (written, total) => {
    const amount = readCount(call, written.replace(/^-/, ''));
    return [0, written.startsWith('-') ? Math.max(total - amount, 0) : amount];
  });

export const tail: Builtin = (call) =>
  excerpt(call, (written, total) => {
    const amount = readCount(call, written.replace(/^[-+]/, ''));
    return [Math.max(written.startsWith('+') ? amount - 1 : total - amount, 0), total];
  });

export const wc: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['l,lines', 'c,bytes']);
  if (has('l') === has('c')) throw lacks(call, 'anything but one of -l and -c');
  const input = readOneInput(call, operands);
  return commandResult(0, `${[has('l') ? countNewlines(input) : input.length, ...operands].join(' ')}\n`);
};

/** By bytes, as in the C locale. */
export const sort: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['r,reverse', 'u,unique']);
  const lines = splitLines(readOneInput(call, operands).toString('latin1')).map((line) => line.replace(/\n$/, ''));
  const sorted = (has('u') ? [...new Set(lines)] : lines).sort();
  return commandResult(0, Buffer.from(joinLines(has('r') ? sorted.reverse() : sorted), 'latin1'));
};

export const tee: Builtin = (call) => {
  const { operands, has } = readOptions(call, ['a,append']);
  for (const operand of operands) (has('a') ? appendFileSync : writeFileSync)(pathOf(call, operand), call.stdin);
  return commandResult(0, call.stdin);
};
