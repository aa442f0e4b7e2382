import type { CellName, PairName } from './schema.js';

export function pairKey({ compiler, validator }: PairName): string {
  return `${compiler}\0${validator}`;
}

export function cellKey({ compiler, validator, test }: CellName): string {
  return `${compiler}\0${validator}\0${test}`;
}

/** What the cells of one test and one compiler share. */
export function testKey({ compiler, test }: CellName): string {
  return `${compiler}\0${test}`;
}

export function cellName({ compiler, validator, test }: CellName): CellName {
  return { compiler, validator, test };
}

export function appendTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) appendTo(groups, keyOf(value), value);
  return groups;
}

export function distinct<Value>(values: Iterable<Value>): Value[] {
  return [...new Set(values)];
}
