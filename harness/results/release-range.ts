import { compareVersions } from '../dxc/version.js';

type Operator = '>=' | '>' | '<=' | '<' | '=';

interface Bound {
  operator: Operator;
  release: string;
}

/** A release is in the range when it is within every bound of one alternative. */
export type ReleaseRange = readonly (readonly Bound[])[];

const BOUND = /^(>=|>|<=|<|=)v?(\d+\.\d+(?:\.\d+){0,2})$/;
const RELEASE = /^\d+\.\d+\.\d+(?:\.\d+)?$/;

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '>=': (order) => order >= 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '<': (order) => order < 0,
  '=': (order) => order === 0,
};

export function looksLikeRange(text: string): boolean {
  return /^\s*[<>=]+\s*v?\d/.test(text);
}

function parseBound(word: string): Bound | undefined {
  const [, operator, release] = BOUND.exec(word) ?? [];
  if (release === undefined) return undefined;
  // Nobody could tell whether `<=1.7` is meant to hold 1.7.2308.
  const isClear = RELEASE.test(release) || operator === '>=' || operator === '<';
  return isClear ? { operator: operator as Operator, release } : undefined;
}

function isWithin(bounds: readonly Bound[], name: string): boolean {
  return bounds.every(({ operator, release }) => HOLDS[operator](compareVersions(name, release)));
}

/** Undefined when the text is no range. */
export function parseRange(text: string): ReleaseRange | undefined {
  const alternatives = text.split('||').map((part) =>
    part
      .replace(/([<>=])\s+/g, '$1')
      .trim()
      .split(/\s+/)
      .map(parseBound),
  );
  return alternatives.every((bounds) => bounds.every((bound) => bound !== undefined)) ? alternatives : undefined;
}

/** The bounds of some alternative are the wrong way round. The lowest member, if any, is at or just above a bound. */
export function hasEmptyPart(range: ReleaseRange): boolean {
  return range.some((bounds) => {
    const candidates = ['0', ...bounds.flatMap(({ release }) => [release, `${release}.0.0.1`])];
    return !candidates.some((name) => isWithin(bounds, name));
  });
}

/** Only a release is in a range: never `internal`, `current` or a path. */
export function isInRange(range: ReleaseRange, name: string): boolean {
  return RELEASE.test(name) && range.some((bounds) => isWithin(bounds, name));
}
