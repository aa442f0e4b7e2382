import { hasUnknown, patternOf, unknown, unprotect, withGroups } from '../values.js';
import { setMatches } from './conditions.js';
import type { Scope } from './scope.js';

export type Command = (args: string[], scope: Scope) => void;

function replaced(text: string, pattern: string, replacement: string, scope: Scope): string {
  return scope.trace.replace(text, patternOf(pattern, 'g'), withGroups(replacement));
}

export const list: Command = ([verb = '', name = '', ...rest], scope) => {
  const items = scope.items(name);
  const [first = '', second = '', third = ''] = rest;
  const result = rest.at(-1) ?? '';
  const keep = (isKept: (item: string, at: number) => boolean): void => scope.set(name, items.filter(isKept));
  const pop = (take: () => string | undefined): void => {
    for (const into of rest.length > 0 ? rest : ['']) scope.set(into, take() ?? null);
    scope.set(name, items);
  };
  const transformed = (item: string): string => {
    if (first === 'APPEND' || first === 'PREPEND')
      return scope.trace.counted(first === 'APPEND' ? item + second : second + item);
    if (first === 'REPLACE') return replaced(item, second, third, scope);
    return first === 'TOLOWER' ? item.toLowerCase() : first === 'TOUPPER' ? item.toUpperCase() : item.trim();
  };
  const actions: Record<string, () => void> = {
    APPEND: () => scope.set(name, [...items, ...rest]),
    PREPEND: () => scope.set(name, [...rest, ...items]),
    INSERT: () => scope.set(name, items.toSpliced(Number(first), 0, ...rest.slice(1))),
    LENGTH: () => scope.set(result, String(items.length)),
    GET: () =>
      scope.set(
        result,
        rest.slice(0, -1).map((index) => items.at(Number(index)) ?? unknown(`\${${name}}`)),
      ),
    FIND: () => scope.set(result, String(items.indexOf(first))),
    JOIN: () => scope.set(result, scope.trace.join(items, first)),
    SUBLIST: () => scope.set(result, items.slice(Number(first)).slice(0, second === '-1' ? undefined : Number(second))),
    REVERSE: () => scope.set(name, items.toReversed()),
    REMOVE_ITEM: () => keep((item) => !rest.includes(item)),
    REMOVE_AT: () => keep((_, at) => !rest.includes(`${at}`) && !rest.includes(`${at - items.length}`)),
    REMOVE_DUPLICATES: () => scope.set(name, [...new Set(items)]),
    FILTER: () => keep((item) => patternOf(third).test(unprotect(item)) === (first === 'INCLUDE')),
    POP_FRONT: () => pop(() => items.shift()),
    POP_BACK: () => pop(() => items.pop()),
    TRANSFORM: () => scope.set(rest.includes('OUTPUT_VARIABLE') ? result : name, items.map(transformed)),
  };
  if (Object.hasOwn(actions, verb)) actions[verb]?.();
};

const regex: Command = ([mode, pattern = '', ...rest], scope) => {
  const [replacement = '', name = '', ...input] = mode === 'REPLACE' ? rest : ['', ...rest];
  const text = input.join('');
  const match = patternOf(pattern).exec(text);
  if (mode === 'REPLACE') scope.set(name, replaced(text, pattern, replacement, scope));
  else if (mode === 'MATCHALL') scope.set(name, text.match(patternOf(pattern, 'g')) ?? []);
  else scope.set(name, match?.[0] ?? (hasUnknown(text) ? text : ''));
  setMatches(match, scope);
};

export const string: Command = ([verb = '', ...rest], scope) => {
  const [first = '', second = '', third = '', fourth = ''] = rest;
  const joined = (from: number, glue = ''): string => scope.trace.join(rest.slice(from), glue);
  const length = third === '-1' ? undefined : Number(third);
  const actions: Record<string, () => void> = {
    REGEX: () => regex(rest, scope),
    REPLACE: () => scope.set(third, first ? scope.trace.join(joined(3).split(first), second) : joined(3)),
    APPEND: () => scope.set(first, (scope.find(first) ?? '') + joined(1)),
    PREPEND: () => scope.set(first, joined(1) + (scope.find(first) ?? '')),
    CONCAT: () => scope.set(first, joined(1)),
    JOIN: () => scope.set(second, joined(2, first)),
    TOLOWER: () => scope.set(second, first.toLowerCase()),
    TOUPPER: () => scope.set(second, first.toUpperCase()),
    STRIP: () => scope.set(second, first.trim()),
    LENGTH: () => scope.set(second, String(first.length)),
    MAKE_C_IDENTIFIER: () => scope.set(second, hasUnknown(first) ? first : first.replace(/\W/g, '_')),
    FIND: () => scope.set(third, String(fourth === 'REVERSE' ? first.lastIndexOf(second) : first.indexOf(second))),
    SUBSTRING: () => scope.set(fourth, hasUnknown(first) ? first : first.slice(Number(second)).slice(0, length)),
    COMPARE: () => scope.set(fourth, String(Number((second === third) === (first === 'EQUAL')))),
  };
  if (Object.hasOwn(actions, verb)) actions[verb]?.();
};
