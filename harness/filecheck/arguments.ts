import { closest } from 'fastest-levenshtein';
import { ExitStatus } from '../support/exit-status.js';
import type { CheckOptions } from './check.js';
import { Refusal } from './diagnostics.js';

export const STANDARD_INPUT = '-';

export interface FileCheckArguments {
  checkFile: string;
  inputFile: string;
  options: CheckOptions;
}

const SWITCHES = ['strict-whitespace', 'allow-empty'];
const LISTS = ['check-prefix', 'check-prefixes', 'implicit-check-not', 'D'];
const NAMES = [...SWITCHES, ...LISTS, 'input-file'];

/** DXC's FileCheck exits with 1 for these, as it does for a mismatch. */
function usageError(message: string): Refusal {
  return new Refusal(`FileCheck: ${message}\n`, ExitStatus.failed);
}

function optionError(name: string, message: string): Refusal {
  return usageError(`for the -${name} option: ${message}`);
}

/** Any number of dashes will do. The value of `-D` is joined to it, with no `=` between. */
function splitOption(word: string): { name: string; value: string | undefined } {
  const option = word.replace(/^-+/, '');
  if (option.startsWith('D')) return { name: 'D', value: option.slice(1) || undefined };
  const [name = ''] = option.split('=', 1);
  if (!NAMES.includes(name)) {
    throw usageError(`Unknown command line argument '${word}'. Did you mean '-${closest(name, NAMES)}'?`);
  }
  return { name, value: name === option ? undefined : option.slice(name.length + 1) };
}

function readSwitch(name: string, value = 'false'): boolean {
  if (/^(|1|true|True|TRUE)$/.test(value)) return true;
  if (/^(0|false|False|FALSE)$/.test(value)) return false;
  throw optionError(name, `'${value}' is invalid value for boolean argument! Try 0 or 1`);
}

function sortWords(args: readonly string[]): { files: string[]; given: { name: string; value: string }[] } {
  const files: string[] = [];
  const given: { name: string; value: string }[] = [];
  const words = args[Symbol.iterator]();
  for (const word of words) {
    if (word === '--') return { files: [...files, ...words], given };
    if (word === STANDARD_INPUT || !word.startsWith('-')) {
      files.push(word);
      continue;
    }
    const { name, value: joined } = splitOption(word);
    const value = joined ?? (SWITCHES.includes(name) ? '' : name === 'D' ? undefined : words.next().value);
    if (value === undefined) throw optionError(name, 'requires a value!');
    if (!LISTS.includes(name) && given.some((option) => option.name === name)) {
      throw optionError(name, 'may only occur zero or one times!');
    }
    if (name !== 'check-prefixes') given.push({ name, value });
    else for (const prefix of value.split(',')) given.push({ name: 'check-prefix', value: prefix });
  }
  return { files, given };
}

export function parseArguments(args: readonly string[]): FileCheckArguments {
  const { files, given } = sortWords(args);
  const [checkFile, surplus] = files;
  if (checkFile === undefined) throw usageError('Name the file that holds the checks: FileCheck <check-file>');
  if (surplus !== undefined) {
    throw usageError(
      `There can be one check file, but '${surplus}' follows '${checkFile}'. For input, use -input-file.`,
    );
  }
  const valuesOf = (name: string): string[] => given.flatMap((option) => (option.name === name ? [option.value] : []));
  const isOn = (name: string): boolean => readSwitch(name, valuesOf(name)[0]);
  return {
    checkFile,
    inputFile: valuesOf('input-file')[0] ?? STANDARD_INPUT,
    options: {
      prefixes: valuesOf('check-prefix'),
      implicitNots: valuesOf('implicit-check-not'),
      definitions: valuesOf('D'),
      strictWhitespace: isOn('strict-whitespace'),
      allowEmpty: isOn('allow-empty'),
    },
  };
}
