import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../support/errors.js';
import { isFile } from '../support/files.js';
import { endingOf } from './ending.js';
import { isLoneShard, missingShards } from './extent.js';
import { cellKey, pairKey } from './keys.js';
import { tallyOf } from './outcome.js';
import { RESULTS_FILE, findFilesBelow, findResultFiles, readResults, resultsFileIn } from './read.js';
import type { Cell, Results } from './schema.js';

export interface Part {
  /** Names it in errors. */
  file: string;
  results: Results;
}

const readPart = (file: string): Part => ({ file, results: readResults(file) });
const startOf = (results: Results): number => Date.parse(results.startedAt);
const endOf = (results: Results): number => startOf(results) + results.durationMs;

/** Beside a results.json, other JSON files need not be results. */
function readIfResults(file: string): Part[] {
  try {
    return [readPart(file)];
  } catch (error) {
    if (error instanceof InputError && path.basename(file) !== RESULTS_FILE) return [];
    throw error;
  }
}

/** Whether `part` could be a piece of the run in `own`, or of a later one that takes its place. */
function bearsOn(own: Results, part: Results): boolean {
  if (part.command !== own.command) return false;
  const absent = missingShards(own);
  const fillsGap =
    part.shards?.count === own.shards?.count && part.shards?.present.some((index) => absent.includes(index));
  const isSibling = isLoneShard(own) && isLoneShard(part);
  const isSameSuite = part.suite.digest === own.suite.digest || isDeepStrictEqual(part.suite.names, own.suite.names);
  return (
    fillsGap === true || isSibling || (startOf(part) >= startOf(own) && (isSameSuite || part.shards !== undefined))
  );
}

/** A baseline may have put another of the cell's breaks first, so the fields of the break are not compared. */
function isSameResult(cell: Cell, other: Cell | undefined): boolean {
  return (
    other !== undefined &&
    cell.durationMs === other.durationMs &&
    tallyOf(cell) === tallyOf(other) &&
    endingOf(cell) === endingOf(other)
  );
}

/** Whether `own` was merged from this part, and so already says all that it does. */
function holds(own: Results, part: Results): boolean {
  const cells = new Map(own.cells.map((cell) => [cellKey(cell), cell]));
  const absent = missingShards(own);
  return (
    endOf(part) <= endOf(own) &&
    !part.shards?.present.some((index) => absent.includes(index)) &&
    part.cells.every((cell) => isSameResult(cell, cells.get(cellKey(cell))))
  );
}

function checkReplaces(own: Part, newer: readonly Part[]): void {
  const pairs = new Set(newer.flatMap(({ results }) => results.pairs.map(pairKey)));
  const isSharded = newer.every(({ results }) => results.shards);
  const isAsWide =
    own.results.pairs.every((pair) => pairs.has(pairKey(pair))) &&
    newer.every(({ results }) => isDeepStrictEqual(results.filters, own.results.filters));
  if (isSharded || isAsWide) return;
  throw new InputError(
    `${own.file} is older than ${newer[0]?.file}, which has other pairs or filters, so neither stands for the other.`,
    'Name the results.json files that you mean.',
  );
}

/**
 * The results that a path stands for. A folder can hold a results.json and also shards below it, as after
 * `report DIR --out DIR`. Then whichever is later counts.
 */
export function readLatest(given: string): Part[] {
  const file = resultsFileIn(given);
  if (!isFile(file)) return findResultFiles(given).map(readPart);
  const own = readPart(file);
  const below = findFilesBelow(given)
    .flatMap(readIfResults)
    .filter(({ results }) => bearsOn(own.results, results));
  if (below.every(({ results }) => holds(own.results, results))) return [own];
  const isReplaced = ({ results }: Part): boolean =>
    !results.shards || isDeepStrictEqual(results.shards, own.results.shards);
  if (isLoneShard(own.results) && !below.some(isReplaced)) return [own, ...below];
  checkReplaces(own, below);
  return below;
}
