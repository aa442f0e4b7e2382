import type { Trace } from '../trace.js';
import { hasUnknown, joinPaths, literalSource, partsOfPath, patternOf, unknown } from '../values.js';

export interface Scope {
  /** By upper-case name. An empty value is a variable that the script has unset. */
  variables: Map<string, string>;
  cwd: string;
  expandsLate: boolean;
}

const PERCENT = /%%|%\*|%(~[fdpnxsatz]*)?(\d)|%([^%:\s][^%:]*)(?::([^%]*))?%|%/gi;

export const unquoted = (text: string): string => text.replaceAll('"', '');

/** cmd.exe parts a script's arguments, and the set of a `for`, at commas, semicolons and equals signs too. */
export function argumentsIn(text: string): string[] {
  return text.match(/(?:"[^"]*"?|[^\s",;=])+/g) ?? [];
}

/** `%~dpn1` and the like. A drive is left to the path, so that both work on any system. */
export function withModifiers(value: string, modifiers: string | undefined, cwd: string): string {
  if (!modifiers) return value;
  const plain = unquoted(value);
  const letters = modifiers.toLowerCase().replace(/[~satz]/g, '');
  if (!letters || !plain) return plain;
  const full = joinPaths(cwd, plain);
  if (letters.includes('f')) return full;
  const { folder, stem, extension } = partsOfPath(full);
  const parts = { p: folder, n: stem, x: extension };
  return Object.entries(parts).reduce((text, [letter, part]) => (letters.includes(letter) ? text + part : text), '');
}

export function valueOfVariable(name: string, { variables, cwd }: Scope, trace: Trace): string {
  const key = name.toUpperCase();
  const builtIn = key === 'CD' ? cwd : key === 'ERRORLEVEL' ? '0' : undefined;
  return trace.assumptions.apply(variables.get(key) ?? builtIn ?? unknown(`%${key}%`));
}

/** `:~1,2` and `:old=new`. */
function edited(value: string, edit: string | undefined, trace: Trace): string {
  if (!edit) return value;
  const [, start, length] = /^~\s*(-?\d+)(?:,\s*(-?\d+))?$/.exec(edit) ?? [];
  if (start !== undefined) {
    if (hasUnknown(value)) return start === '0' && Number(length) < 0 ? value : unknown(`${value}:${edit}`);
    return value.slice(Number(start)).slice(0, length === undefined ? undefined : Number(length));
  }
  const [, star, old = '', replacement = ''] = /^(\*)?([^=]+)=(.*)$/.exec(edit) ?? [];
  if (!old) return value;
  const source = literalSource(old).replaceAll(literalSource('\\'), '[\\\\/]');
  return trace.replace(value, patternOf(star ? `^[^]*?${source}` : source, 'gi'), () => replacement);
}

/** `args` begins with `%0`. */
export function expandPercents(text: string, args: readonly string[], all: string, scope: Scope, trace: Trace): string {
  return trace.replace(text, PERCENT, (match, modifiers, digit, name, edit) => {
    if (match === '%%') return '%';
    if (match === '%*') return all;
    if (digit) return withModifiers(trace.assumptions.apply(args[Number(digit)] ?? ''), modifiers, scope.cwd);
    return name ? edited(valueOfVariable(name, scope, trace), edit, trace) : '';
  });
}

/** What is expanded only when a command is reached: the variables of loops, and `!name!`. */
export function expandLate(text: string, loops: ReadonlyMap<string, string>, scope: Scope, trace: Trace): string {
  const looped = trace.replace(text, /%(~[fdpnxsatz]*[^\s%]?|[^\s%])/gi, (match, written = '') => {
    // The longest run of modifiers that a loop's variable follows.
    for (let at = written.length - 1; at >= 0; at--) {
      const value = loops.get(written.charAt(at));
      if (value !== undefined) return withModifiers(value, written.slice(0, at), scope.cwd) + written.slice(at + 1);
    }
    return match;
  });
  if (!scope.expandsLate) return looped;
  return trace.replace(looped, /!([^!:]+)(?::([^!]*))?!/g, (_, name = '', edit) =>
    edited(valueOfVariable(name, scope, trace), edit, trace),
  );
}
