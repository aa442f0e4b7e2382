import type { Trace } from '../trace.js';
import { unknown } from '../values.js';
import type { Argument } from './parse.js';

export interface Value {
  text: string;
  isQuoted: boolean;
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '\n': '', ';': '\\;' };
const TOKEN = /\\[^]|\$(?:ENV|CACHE)?\{|\}|[^\\$}]+|\$/g;
const FALSE = /^(?:0|off|no|false|n|ignore|notfound|.*-notfound|)$/i;

export const isFalse = (value: string): boolean => FALSE.test(value);

export function listOf(value: string): string[] {
  return value === '' ? [] : value.split(/(?<!\\);/);
}

/** The variables of a folder or of a function, which begin as those of its parent. */
export class Scope {
  /** Null is a variable that was unset. */
  private readonly own = new Map<string, string | null>();

  constructor(
    readonly trace: Trace,
    readonly parent?: Scope,
    readonly cache: Map<string, string> = parent?.cache ?? new Map<string, string>(),
  ) {}

  /** Undefined for one that nothing that was read has set or unset. */
  find(name: string): string | null | undefined {
    const value = this.own.has(name) ? this.own.get(name) : this.parent?.find(name);
    return value ?? this.cache.get(name) ?? value;
  }

  /** Such a variable may come from the command line, a toolchain file or a module of CMake's own. */
  get(name: string): string {
    const value = this.find(name);
    return this.trace.assumptions.apply(value === undefined ? unknown(`\${${name}}`) : (value ?? ''));
  }

  /** For adding to a list, which need not exist yet. */
  items(name: string): string[] {
    const items = listOf(this.find(name) ?? '');
    this.trace.step(items.length >> 6);
    return items;
  }

  set(name: string, value: string | readonly string[] | null): void {
    this.own.set(name, value === null ? null : this.trace.counted(typeof value === 'string' ? value : value.join(';')));
  }

  expand(text: string): string {
    if (!text.includes('$') && !text.includes('\\')) return text;
    const open = [{ prefix: '', text: '' }];
    const append = (part: string): void => {
      const last = open.at(-1);
      if (last) last.text += part;
      if (part.length > 64) this.trace.reserve(last?.text.length ?? 0);
    };
    for (const [token] of text.matchAll(TOKEN)) {
      if (token.startsWith('$') && token.endsWith('{')) open.push({ prefix: token, text: '' });
      else if (token.startsWith('\\')) append(ESCAPES[token.slice(1)] ?? token.slice(1));
      else if (token !== '}' || open.length === 1) append(token);
      else {
        const { prefix, text: name = '' } = open.pop() ?? {};
        append(this.get(prefix === '$ENV{' ? `ENV{${name}}` : name));
      }
    }
    return open.map((part) => part.prefix + part.text).join('');
  }

  valuesOf(args: readonly Argument[]): Value[] {
    const values = args.flatMap(({ text, quoting }): Value[] => {
      if (quoting !== 'none') return [{ text: quoting === 'quotes' ? this.expand(text) : text, isQuoted: true }];
      return listOf(this.expand(text)).flatMap((item) =>
        item ? { text: item.replaceAll('\\;', ';'), isQuoted: false } : [],
      );
    });
    this.trace.step(values.length >> 4);
    return values;
  }
}

/** Sorts arguments under the keywords that precede them. Those before any keyword are under the empty one. */
export function byKeyword(args: readonly string[], keywords: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>([['', []]]);
  let group = groups.get('');
  for (const word of args) {
    if (!keywords.includes(word)) group?.push(word);
    else groups.set(word, (group = groups.get(word) ?? []));
  }
  return groups;
}
