import { compareText } from '../support/order.js';
import { pairKey } from './keys.js';
import { cellSchema, resultsSchema, type Cell, type Results } from './schema.js';

/** Cells end in any order, and on any machine; saved results have them by test, then by pair. */
export function withSortedCells(results: Results): Results {
  const places = new Map(results.pairs.map((pair, place) => [pairKey(pair), place]));
  const cells = results.cells.toSorted(
    (left, right) =>
      compareText(left.test, right.test) || (places.get(pairKey(left)) ?? 0) - (places.get(pairKey(right)) ?? 0),
  );
  return { ...results, cells };
}

const CELL_FIELDS = cellSchema.keyof().options;

/** In the schema's order. A list of keys does that far faster than the schema, but only for a cell with no inner object. */
function cellText(cell: Cell): string {
  const isFlat = !cell.shader && !cell.known && !cell.otherBreaks;
  return isFlat ? JSON.stringify(cell, CELL_FIELDS) : JSON.stringify(cellSchema.parse(cell));
}

function oneALine(cells: readonly Cell[]): string {
  return `[${cells.map((cell) => `\n    ${cellText(cell)}`).join(',')}\n  ]`;
}

/** One cell a line, which keeps a large file small and lets grep and diff work on it. */
export function serialiseResults(results: Results): string {
  // The schema puts the keys in its own order, with formatVersion first.
  const { cells, carried } = results;
  const { comparison, history, ...head } = resultsSchema.omit({ cells: true, carried: true }).parse(results);
  const members = [
    JSON.stringify(head, undefined, 2).slice(2, -2),
    `  "cells": ${oneALine(cells)}`,
    carried && `  "carried": ${oneALine(carried)}`,
    comparison && `  "comparison": ${JSON.stringify(comparison)}`,
    history && `  "history": ${JSON.stringify(history)}`,
  ];
  return `{\n${members.filter(Boolean).join(',\n')}\n}\n`;
}
