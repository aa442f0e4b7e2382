import { SHADER_FLAGS, flagsIn, hex, type Flag, type FlagNames } from '../dxc/flags.js';
import type { ValidatorError } from '../dxc/rejection.js';
import { slug, type Fault } from './fault.js';

export interface FlagDifference {
  /** `+name` when only the compiler sets the flag, `-name` when only the validator does. */
  id: string;
  sentence: string;
}

export function flagDifferences(written: bigint, expected: bigint, names: FlagNames): FlagDifference[] {
  const named = ({ name, mask }: Flag): string => `"${name}" (${hex(mask)})`;
  const idOf = ({ name }: Flag): string => slug(name.toLowerCase());
  return [
    ...flagsIn(written & ~expected, names).map((flag) => ({
      id: `+${idOf(flag)}`,
      sentence: `The compiler set the flag ${named(flag)}, which the validator does not expect.`,
    })),
    ...flagsIn(expected & ~written, names).map((flag) => ({
      id: `-${idOf(flag)}`,
      sentence: `The validator expects the flag ${named(flag)}, which the compiler did not set.`,
    })),
  ];
}

export const isAboutFlags = ({ rule }: ValidatorError): boolean => rule.startsWith('Flags must match usage');

/** The validator gives both sets of flags in a note. */
export function flagsFault({ notes }: ValidatorError): Fault {
  const [, declared, actual] = /Flags declared=(\d{1,20}), actual=(\d{1,20})/.exec(notes.join('\n')) ?? [];
  if (!declared || !actual || declared === actual) {
    return { ids: ['flags'], lines: ["The module's flags do not match its code. The validator does not say which."] };
  }
  const differences = flagDifferences(BigInt(declared), BigInt(actual), SHADER_FLAGS);
  return { ids: differences.map(({ id }) => `flags/${id}`), lines: differences.map(({ sentence }) => sentence) };
}
