import type { Cursor } from './cursor.js';
import { RegexSyntaxError, sizeOf, type Term } from './syntax.js';

const LARGEST_BOUND = 255;
const BAD_BOUND = 'invalid repetition count(s)';

export function choiceOf(branches: Term[][]): Term {
  return { kind: 'choice', branches, size: branches.reduce((total, branch) => total + sizeOf(branch) + 2, 0) };
}

function loopOf(atom: Term, mayBeSkipped: boolean): Term {
  return { kind: 'loop', body: [atom], mayBeSkipped, size: atom.size + (mayBeSkipped ? 4 : 2) };
}

function copies(term: Term, count: number): Term[] {
  return new Array<Term>(count).fill(term);
}

/** The order of the parts decides what a variable captures: `x{2,4}` is `x x? x? x`. */
function writeOut(atom: Term, least: number, most: number): Term[] {
  if (most === 0) return [];
  if (least === 0) return [choiceOf([writeOut(atom, 1, most), []])];
  const leading = copies(atom, least - 1);
  if (most === Infinity) return [...leading, loopOf(atom, false)];
  return [...leading, ...copies(choiceOf([[atom], []]), most - least), atom];
}

function readCount(cursor: Cursor): number | undefined {
  const digits = cursor.takeMatch(/\d+/y);
  if (Number(digits) > LARGEST_BOUND) throw new RegexSyntaxError(BAD_BOUND);
  return digits ? Number(digits) : undefined;
}

function readBounds(cursor: Cursor, atom: Term): Term[] {
  const least = readCount(cursor) ?? 0;
  const most = cursor.skip(',') ? (readCount(cursor) ?? Infinity) : least;
  if (least > most) throw new RegexSyntaxError(BAD_BOUND);
  if (cursor.skip('}')) return writeOut(atom, least, most);
  throw new RegexSyntaxError(cursor.source.includes('}', cursor.position) ? BAD_BOUND : 'braces not balanced');
}

/** A brace that no digit follows is an ordinary character. */
export function seesRepetition(cursor: Cursor): boolean {
  const next = cursor.peek();
  return next === '*' || next === '+' || next === '?' || (next === '{' && /\d/.test(cursor.peek(1)));
}

export function readRepetition(cursor: Cursor, atom: Term): Term[] {
  const operator = cursor.take();
  if (operator === '{') return readBounds(cursor, atom);
  return operator === '?' ? writeOut(atom, 0, 1) : [loopOf(atom, operator === '*')];
}
