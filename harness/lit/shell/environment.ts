import type { Environment } from '../../support/process.js';

const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;

/** A variable and its new value, which is undefined to remove it. */
export type Change = readonly [name: string, value: string | undefined];

function isSameName(left: string, right: string): boolean {
  return process.platform === 'win32' ? left.toUpperCase() === right.toUpperCase() : left === right;
}

export function parseAssignment(word: string): Change | undefined {
  const [, name, value] = ASSIGNMENT.exec(word) ?? [];
  return name === undefined ? undefined : [name, value];
}

export function variableOf(env: Environment, name: string): string | undefined {
  return Object.entries(env).find(([key]) => isSameName(key, name))?.[1];
}

export function withChanges(env: Environment, changes: readonly Change[]): Environment {
  return changes.reduce((before, [name, value]) => {
    const others = Object.entries(before).filter(([key]) => !isSameName(key, name));
    return Object.fromEntries(value === undefined ? others : [...others, [name, value]]);
  }, env);
}
