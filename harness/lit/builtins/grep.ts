import { runInNewContext } from 'node:vm';
import { messageOf } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import { commandResult } from '../../support/process.js';
import { decodeText } from '../../support/text.js';
import {
  joinLines,
  lacks,
  needOperands,
  readOperand,
  readOptions,
  splitLines,
  type Builtin,
  type BuiltinCall,
  type Options,
} from './builtin.js';
import { translatePattern } from './grep-pattern.js';

const OPTIONS = [
  'E,extended-regexp',
  'F,fixed-strings',
  'G,basic-regexp',
  'H,with-filename',
  'a,text',
  'c,count',
  'e,regexp=',
  'h,no-filename',
  'i,ignore-case',
  'l,files-with-matches',
  'n,line-number',
  'o,only-matching',
  'q,quiet,silent',
  'v,invert-match',
  'w,word-regexp',
  'x,line-regexp',
];

interface Selected {
  number: number;
  /** The line, or with `-o` its matches. */
  texts: string[];
}

function compile(call: BuiltinCall, patterns: readonly string[], { has }: Options): RegExp {
  const syntax = has('F') ? 'fixed' : has('E') ? 'extended' : 'basic';
  const sources = patterns.map((pattern) => translatePattern(pattern, syntax));
  if (sources.slice(1).some((source) => /\\[1-9]/.test(source)))
    throw lacks(call, 'back-references after the first -e');
  const any = `(?:${sources.join('|')})`;
  try {
    return new RegExp(has('x') ? `^${any}$` : has('w') ? `(?<!\\w)${any}(?!\\w)` : any, has('i') ? 'gsi' : 'gs');
  } catch (error) {
    throw lacks(call, `the pattern '${patterns.join("' '")}' (${messageOf(error).split(': ').at(-1)})`);
  }
}

/** JavaScript takes the first alternative that matches, and POSIX the longest. */
function longestMatches(line: string, pattern: RegExp): string[] {
  if (!pattern.source.includes('|')) return (line.match(pattern) ?? []).filter(Boolean);
  const matches: string[] = [];
  const endsAt = (start: number, end: number): boolean => {
    const exact = new RegExp(`${pattern.source}(?<=^.{${end}})`, pattern.flags.replace('g', 'y'));
    return Object.assign(exact, { lastIndex: start }).test(line);
  };
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    let end = line.length;
    while (end > pattern.lastIndex && !endsAt(match.index, end)) end--;
    if (end > match.index) matches.push(line.slice(match.index, end));
    pattern.lastIndex = Math.max(end, match.index + 1);
  }
  return matches;
}

function select(text: string, pattern: RegExp, { has }: Options): Selected[] {
  const [inverts, onlyMatches] = [has('v'), has('o')];
  return splitLines(text).flatMap((whole, index) => {
    // Windows tools end their lines with CRLF, and `$` must mean the same there.
    const line = whole.replace(/\r?\n$/, '');
    const isMatch = line.search(pattern) >= 0;
    if (isMatch === inverts) return [];
    return [{ number: index + 1, texts: onlyMatches ? longestMatches(line, pattern) : [line] }];
  });
}

/** A pattern that backtracks without end would block every cell, and only `vm` can stop it. */
function inLimitedTime<Result>(work: () => Result): Result {
  try {
    return runInNewContext('work()', { work }, { timeout: LIMITS.patternMilliseconds }) as Result;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new RangeError(`the pattern took longer than the limit of ${LIMITS.patternMilliseconds / 1000} s`);
  }
}

function report(name: string, selected: readonly Selected[], showsName: boolean, { has }: Options): string[] {
  const label = showsName ? `${name}:` : '';
  if (has('q')) return [];
  if (has('l')) return selected.length > 0 ? [name] : [];
  if (has('c')) return [`${label}${selected.length}`];
  const showsNumber = has('n');
  return selected.flatMap(({ number, texts }) =>
    texts.map((text) => `${label}${showsNumber ? `${number}:` : ''}${text}`),
  );
}

export const grep: Builtin = (call) => {
  const options = readOptions(call, OPTIONS);
  const { operands, has, valuesOf } = options;
  const patterns = has('e') ? valuesOf('e') : operands.splice(0, 1);
  needOperands(patterns);
  const pattern = compile(call, patterns, options);
  const showsName = has('H') || (operands.length > 1 && !has('h'));
  const results = (operands.length > 0 ? operands : ['-']).map((operand) => {
    const text = decodeText(readOperand(call, operand));
    const selected = inLimitedTime(() => select(text, pattern, options));
    const name = operand === '-' ? '(standard input)' : operand;
    return { found: selected.length > 0, output: joinLines(report(name, selected, showsName, options)) };
  });
  return commandResult(results.some(({ found }) => found) ? 0 : 1, results.map(({ output }) => output).join(''));
};
