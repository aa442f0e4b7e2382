import { lstatSync, readdirSync, rmdirSync, unlinkSync, type Stats } from 'node:fs';
import path from 'node:path';
import { commandResult } from '../../support/process.js';
import { joinLines, lacks, pathOf, readCount, type Builtin, type BuiltinCall } from './builtin.js';

interface Entry {
  /** As it is printed: the starting point as written, then the path below it. */
  shown: string;
  file: string;
  stats: Stats;
}

/** A test or an action. They are tried in order, until one is false. */
type Primary = (entry: Entry) => boolean;

interface Search {
  primaries: Primary[];
  minDepth: number;
  maxDepth: number;
  deletes: boolean;
}

function nameTest(call: BuiltinCall, glob: string, flags: string): Primary {
  if (/[[\\]/.test(glob)) throw lacks(call, `brackets or backslashes in the name '${glob}'`);
  const source = glob
    .replace(/[.+^${}()|\]]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`, `su${flags}`);
  return ({ shown }) => pattern.test(path.basename(shown));
}

function readTest(call: BuiltinCall, word: string, value: string | undefined): Primary {
  if (word === '-type' && value === 'f') return ({ stats }) => stats.isFile();
  if (word === '-type' && value === 'd') return ({ stats }) => stats.isDirectory();
  if (/^-i?name$/.test(word) && value !== undefined) return nameTest(call, value, word === '-iname' ? 'i' : '');
  throw lacks(call, word === '-type' ? `-type ${value ?? ''}` : word);
}

function remove({ shown, file, stats }: Entry): boolean {
  if (shown !== '.') (stats.isDirectory() ? rmdirSync : unlinkSync)(file);
  return true;
}

function readSearch(call: BuiltinCall, words: string[], print: Primary): Search {
  const search: Search = { primaries: [], minDepth: 0, maxDepth: Infinity, deletes: false };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '-maxdepth') search.maxDepth = readCount(call, words.shift());
    else if (word === '-mindepth') search.minDepth = readCount(call, words.shift());
    else if (word === '-print') search.primaries.push(print);
    else if (word === '-delete') search.primaries.push(remove);
    else if (word === '!' || word === '-not') {
      const test = readTest(call, words.shift() ?? word, words.shift());
      search.primaries.push((entry) => !test(entry));
    } else search.primaries.push(readTest(call, word, words.shift()));
  }
  search.deletes = search.primaries.includes(remove);
  if (!search.deletes && !search.primaries.includes(print)) search.primaries.push(print);
  return search;
}

function visit(shown: string, file: string, depth: number, search: Search): void {
  const entry = { shown, file, stats: lstatSync(file) };
  const evaluate = (): boolean => depth >= search.minDepth && search.primaries.every((primary) => primary(entry));
  // A folder can be deleted only after what is in it.
  if (!search.deletes) evaluate();
  const names = entry.stats.isDirectory() && depth < search.maxDepth ? readdirSync(file).sort() : [];
  for (const name of names) visit(`${shown.replace(/\/$/, '')}/${name}`, path.join(file, name), depth + 1, search);
  if (search.deletes) evaluate();
}

export const find: Builtin = (call) => {
  const firstPrimary = call.args.findIndex((word) => /^[-!(]/.test(word));
  const starts = firstPrimary < 0 ? call.args : call.args.slice(0, firstPrimary);
  const printed: string[] = [];
  const search = readSearch(call, call.args.slice(starts.length), ({ shown }) => printed.push(shown) > 0);
  for (const start of starts.length > 0 ? starts : ['.']) visit(start, pathOf(call, start), 0, search);
  return commandResult(0, joinLines(printed));
};
