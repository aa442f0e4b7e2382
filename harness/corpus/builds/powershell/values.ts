import type { Trace } from '../trace.js';
import {
  folderOfPath,
  hasUnknown,
  matchesWildcard,
  partsOfPath,
  patternOf,
  unknown,
  unprotect,
  withGroups,
} from '../values.js';
import type { Block } from './syntax.js';

/** A hash table or an object. Its keys are in lower case, and each entry keeps its key as written. */
export class Table extends Map<string, { key: string; value: Value }> {
  /** What an object such as a file turns into in a string. */
  text?: string;

  static of(entries: Record<string, Value | undefined>, text?: string): Table {
    const table = Object.assign(new Table(), { text });
    for (const [key, value] of Object.entries(entries)) table.put(key, value ?? null);
    return table;
  }

  put(key: string, value: Value): void {
    this.set(key.toLowerCase(), { key, value });
  }
}

export interface Closure {
  block: Block;
  file: string;
}

export type Value = string | number | boolean | null | Table | Closure | Value[];

export function itemsOf(value: Value): Value[] {
  return Array.isArray(value) ? value : value === null ? [] : [value];
}

/** What a pipeline's output is to an expression: nothing, the one item, or the list. */
export function unwrapped(items: Value[]): Value {
  return items.length > 1 ? items : (items[0] ?? null);
}

export function isClosure(value: Value | undefined): value is Closure {
  return typeof value === 'object' && value !== null && 'block' in value;
}

/** A list within a list is flat in a string and on a command line. */
export function wordsOf(value: Value | undefined, trace: Trace): string[] {
  trace.step();
  if (Array.isArray(value)) return trace.blocks.inside(() => value.flatMap((item) => wordsOf(item, trace)));
  if (value === null || value === undefined) return [];
  if (typeof value === 'boolean') return [value ? 'True' : 'False'];
  return [typeof value === 'object' ? ((value as Table).text ?? unknown('an object')) : trace.counted(String(value))];
}

export function textOf(value: Value | undefined, trace: Trace): string {
  return typeof value === 'string' ? value : trace.join(wordsOf(value, trace), ' ');
}

export function isTrue(value: Value, trace: Trace): boolean {
  if (Array.isArray(value)) return value.length > 1 || Boolean(value[0]);
  return typeof value === 'string' ? !trace.assumptions.isEmpty(value) : Boolean(value);
}

/** What `Get-Item` gives. */
export function fileAt(file: string): Table {
  const { name, stem, extension } = partsOfPath(file);
  const folder = folderOfPath(file);
  const parent = Table.of({ FullName: folder, Name: partsOfPath(folder).name, Parent: folderOfPath(folder) }, folder);
  const names = { FullName: file, Path: file, Source: file, Name: name, BaseName: stem, Extension: extension };
  return Table.of({ ...names, DirectoryName: folder, Directory: parent, Parent: parent }, file);
}

function equals(left: Value, right: Value, trace: Trace): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return isTrue(left, trace) === isTrue(right, trace);
  return trace.assumptions.equals(textOf(left, trace), textOf(right, trace), true);
}

export function matchOf(text: string, pattern: string): Table | undefined {
  const match = patternOf(pattern.replace(/^\(\?i\)/, ''), 'i').exec(unprotect(text));
  return match ? Table.of({ ...Object.fromEntries([...match].entries()), ...match.groups }) : undefined;
}

/** The operators that compare. Undefined for any other. */
export function compare(operator: string, left: Value, right: Value, trace: Trace): boolean | undefined {
  if (operator === '-ne') return !equals(left, right, trace);
  if (operator.startsWith('-not')) return !compare(`-${operator.slice(4)}`, left, right, trace);
  const texts = (): [string, string] => [textOf(left, trace), textOf(right, trace)];
  const order = (): number => Number(texts()[0]) - Number(texts()[1]);
  const like = (text: string, pattern: string): boolean =>
    hasUnknown(text) ? equals(text, pattern.replace(/[*?]/g, ''), trace) : matchesWildcard(text, pattern, 'i');
  const tests: Record<string, () => boolean> = {
    '-eq': () => equals(left, right, trace),
    '-gt': () => order() > 0,
    '-ge': () => order() >= 0,
    '-lt': () => order() < 0,
    '-le': () => order() <= 0,
    '-like': () => like(...texts()),
    '-match': () => matchOf(...texts()) !== undefined,
    '-contains': () => itemsOf(left).some((item) => equals(item, right, trace)),
    '-in': () => itemsOf(right).some((item) => equals(left, item, trace)),
    '-is': () => Array.isArray(left) === texts()[1].includes('array'),
    '-isnot': () => Array.isArray(left) !== texts()[1].includes('array'),
  };
  return tests[operator]?.();
}

function sum(left: Value, right: Value, trace: Trace): Value {
  if (Array.isArray(left)) {
    trace.step((left.length + itemsOf(right).length) >> 6);
    return [...left, ...itemsOf(right)];
  }
  if (left instanceof Table && right instanceof Table) return new Table([...left, ...right]);
  if (typeof left === 'number') return left + Number(textOf(right, trace));
  return left === null ? right : trace.counted(textOf(left, trace) + textOf(right, trace));
}

/** The operators that compute. */
export function combine(operator: string, left: Value, right: Value, trace: Trace): Value {
  if (operator === '+') return sum(left, right, trace);
  const [text, operands] = [textOf(left, trace), itemsOf(right).map((item) => textOf(item, trace))];
  const [first = '', second = ''] = operands;
  const [from, to] = [Number(text), Number(first)];
  const operations: Record<string, () => Value> = {
    '-': () => from - to,
    '*': () => (Number.isNaN(from) ? text : from * to),
    '/': () => from / to,
    '%': () => from % to,
    '-band': () => from & to,
    '-bor': () => from | to,
    '-shl': () => from << to,
    '-shr': () => from >> to,
    '-as': () => left,
    '-f': () => trace.replace(text, /\{(\d+)[^{}]*\}/g, (_, index) => operands[Number(index)] ?? ''),
    '-join': () => trace.join(wordsOf(left, trace), first),
    '-split': () => wordsOf(left, trace).flatMap((item) => item.split(patternOf(first, 'i'))),
    '-replace': () =>
      unwrapped(
        wordsOf(left, trace).map((item) => trace.replace(item, patternOf(first, 'gi'), withGroups(second, '$'))),
      ),
    '..': () => {
      if (Number.isNaN(to - from)) return [unknown(`${text}..${first}`)];
      trace.step(Math.abs(to - from));
      return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + index * Math.sign(to - from));
    },
  };
  const value = operations[operator]?.() ?? NaN;
  return Number.isNaN(value) ? unknown(`${text} ${operator} ${first}`) : value;
}
