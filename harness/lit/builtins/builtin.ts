import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { UnsupportedError } from '../../support/errors.js';
import { LIMITS, formatBytes } from '../../support/limits.js';
import type { CommandResult, Environment } from '../../support/process.js';

/** What one command leaves to the next. */
export interface ShellState {
  cwd: string;
  env: Environment;
}

export interface BuiltinCall {
  name: string;
  args: string[];
  stdin: Buffer;
  shell: ShellState;
  signal: AbortSignal;
}

export type Builtin = (call: BuiltinCall) => CommandResult | Promise<CommandResult>;

/** An ordinary failure of a command, which `not` may expect. */
export class CommandFailure extends Error {}

/** For what the real command may well do and this one does not: no verdict can follow, not even under `not`. */
export function lacks({ name }: Pick<BuiltinCall, 'name'>, what: string): UnsupportedError {
  return new UnsupportedError(`The built-in ${name} does not support ${what}`);
}

export interface Options {
  operands: string[];
  has: (option: string) => boolean;
  valuesOf: (option: string) => string[];
}

/** `known` lists each option as `letter`, `long` or `letter,long`, with `=` after one that takes a value. */
export function readOptions(call: BuiltinCall, known: readonly string[], args = call.args): Options {
  const spellings = new Map<string, { option: string; type: 'string' | 'boolean' }>();
  for (const entry of known) {
    const names = entry.replace('=', '').split(',');
    for (const name of names)
      spellings.set(name, { option: names[0] ?? name, type: entry.endsWith('=') ? 'string' : 'boolean' });
  }
  const options = Object.fromEntries([...spellings].map(([name, { type }]) => [name, { type }]));
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.flatMap((token) => {
    if (token.kind !== 'option') return [];
    const spelling = spellings.get(token.name);
    const written = token.inlineValue ? `${token.rawName}=${token.value}` : token.rawName;
    if (!spelling || (spelling.type === 'boolean' && token.inlineValue)) throw lacks(call, `the option ${written}`);
    if (spelling.type === 'string' && token.value === undefined) throw lacks(call, `${written} without a value`);
    return [{ option: spelling.option, value: token.value ?? '' }];
  });
  const valuesOf = (wanted: string): string[] =>
    given.filter(({ option }) => option === wanted).map(({ value }) => value);
  return { operands: positionals, has: (option) => valuesOf(option).length > 0, valuesOf };
}

export function readCount(call: BuiltinCall, text: string | undefined): number {
  if (text === undefined || !/^\d+$/.test(text)) throw lacks(call, `'${text ?? ''}' as a count`);
  return Number(text);
}

export function needOperands(operands: readonly string[]): void {
  if (operands.length === 0) throw new CommandFailure('missing operand');
}

export function pathOf({ shell }: Pick<BuiltinCall, 'shell'>, operand: string): string {
  // It would resolve to the working folder, which `rm -r ""` must not remove.
  if (operand === '') throw new CommandFailure('the name of a file is empty');
  return path.resolve(shell.cwd, operand);
}

export function checkSize(bytes: number, what: string): void {
  if (bytes <= LIMITS.commandOutputBytes) return;
  throw new RangeError(`${what} is larger than the limit of ${formatBytes(LIMITS.commandOutputBytes)}`);
}

export function readInputFile(file: string): Buffer {
  const stats = statSync(file);
  if (stats.isDirectory()) throw new CommandFailure(`${file} is a folder`);
  // A device or a named pipe may never end.
  if (!stats.isFile()) throw new UnsupportedError(`${file} is not a regular file`);
  checkSize(stats.size, file);
  return readFileSync(file);
}

export function readOperand(call: BuiltinCall, operand: string): Buffer {
  return operand === '-' ? call.stdin : readInputFile(pathOf(call, operand));
}

/** The named files one after another, or else standard input. */
export function readAll(call: BuiltinCall, operands: readonly string[]): Buffer {
  if (operands.length === 0) return call.stdin;
  let bytes = 0;
  const contents = operands.map((operand) => {
    const content = readOperand(call, operand);
    checkSize((bytes += content.length), 'the input');
    return content;
  });
  return Buffer.concat(contents);
}

/** Each line keeps its newline; the last may have none. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
