import path from 'node:path';
import { UnsupportedError } from '../support/errors.js';
import { withForwardSlashes } from '../support/files.js';
import { TARGET_TRIPLE } from './conditions.js';

/** What differs from cell to cell. It is filled in after the line is parsed, so it can never become syntax. */
export interface Values {
  source: string;
  sourceFolder: string;
  temporary: string;
  temporaryFolder: string;
  validatorVersion: string;
}

export interface Placeholder {
  value: keyof Values;
  forwardSlashes?: boolean;
}

export type Part = string | Placeholder;

/** Below a test's own folder. It is `%T`. */
export const OUTPUT_FOLDER = 'Output';

const PATHS: Record<string, keyof Values> = {
  s: 'source',
  S: 'sourceFolder',
  p: 'sourceFolder',
  t: 'temporary',
  T: 'temporaryFolder',
};

const SUBSTITUTIONS = new Map<string, Part>([
  ['%%', '%'],
  ...['dxa', 'dxc', 'dxl', 'dxopt', 'dxr', 'dxv'].map((tool): [string, Part] => [`%${tool}`, tool]),
  ['%listparts', 'dxa -listparts '],
  ['%batch', 'dxc_batch'],
  ['%itanium_abi_triple', TARGET_TRIPLE],
  ['%ms_abi_triple', 'i686-pc-win32'],
  ['%pluginext', process.platform === 'win32' ? '.dll' : '.so'],
  ['%validator_version', { value: 'validatorVersion' }],
  ...Object.entries(PATHS).flatMap(([letter, value]): [string, Part][] => [
    [`%${letter}`, { value }],
    [`%/${letter}`, { value, forwardSlashes: true }],
  ]),
]);

const PATH_SEPARATOR = '%{pathsep}';
/** DXC's lit.cfg takes these from the configuration of an LLVM build. */
const OF_LLVM_BUILD = ['%llvmshlibdir', '%test_debuginfo', '%target_itanium_abi_host_triple'];

// Longest first, so that %pluginext is not %p and some text.
const NAMES = [...SUBSTITUTIONS.keys(), ...OF_LLVM_BUILD].sort((left, right) => right.length - left.length);
const SUBSTITUTION = new RegExp(`(${NAMES.join('|')}|%\\{pathsep\\})`);

/** A run of characters that mean nothing to the shell, or any one other. */
const ATOM = /[\w.,:=/+-]+|[^]/g;

/** A character that the shell takes literally wherever it stands: `;` separates paths on Windows. */
export interface Literal {
  literal: string;
}

function replacementOf(name: string): Part | Literal {
  if (name === PATH_SEPARATOR) return { literal: path.delimiter };
  const part = SUBSTITUTIONS.get(name);
  if (part === undefined) throw new UnsupportedError(`${name} is known only to lit in an LLVM build`);
  return part;
}

/** Splits a line into placeholders, plain runs and other characters, in one pass: nothing substituted is read again. */
export function substitute(text: string): (Part | Literal)[] {
  const atoms: (Part | Literal)[] = [];
  for (const [index, piece] of text.split(SUBSTITUTION).entries()) {
    const part = index % 2 === 0 ? piece : replacementOf(piece);
    if (typeof part === 'string') for (const atom of part.match(ATOM) ?? []) atoms.push(atom);
    else atoms.push(part);
  }
  return atoms;
}

export function valuesFor(source: string, scratch: string, validatorVersion: string): Values {
  const temporaryFolder = path.join(scratch, OUTPUT_FOLDER);
  const temporary = path.join(temporaryFolder, `${path.basename(source)}.tmp`);
  return { source, sourceFolder: path.dirname(source), temporary, temporaryFolder, validatorVersion };
}

export function expand(parts: readonly Part[], values: Values): string {
  const textOf = (part: Part): string => {
    if (typeof part === 'string') return part;
    return part.forwardSlashes ? withForwardSlashes(values[part.value]) : values[part.value];
  };
  return parts.map(textOf).join('');
}
