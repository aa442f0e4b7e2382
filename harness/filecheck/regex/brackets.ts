import { BoundedCache } from '../../support/bounded-cache.js';
import { CHARACTER_CLASSES, byteNamed } from './character-names.js';
import type { Cursor } from './cursor.js';
import { NEWLINE, RegexSyntaxError, byteSet, type ByteSet } from './syntax.js';

type Member = (byte: number) => boolean;

const UNBALANCED = 'brackets ([ ]) not balanced';
const BAD_RANGE = 'invalid character range';

// The same few, such as [0-9], are written again and again.
const sets = new BoundedCache<ByteSet>(20_000);

/** DXC orders the ends of a range as signed bytes. */
function signed(byte: number): number {
  return (byte << 24) >> 24;
}

function readNamedByte(cursor: Cursor, closer: string): number {
  const end = cursor.source.indexOf(closer, cursor.position);
  if (end < 0) throw new RegexSyntaxError(UNBALANCED);
  const byte = byteNamed(cursor.source.slice(cursor.position, end));
  if (byte === undefined) throw new RegexSyntaxError('invalid collating element');
  cursor.position = end + closer.length;
  return byte;
}

function readByte(cursor: Cursor): number {
  return cursor.skip('[.') ? readNamedByte(cursor, '.]') : cursor.take().charCodeAt(0);
}

function readClass(cursor: Cursor): Member {
  if (cursor.isAtEnd) throw new RegexSyntaxError(UNBALANCED);
  const members = CHARACTER_CLASSES.get(cursor.takeMatch(/[A-Za-z]*/y));
  if (members && cursor.isAtEnd) throw new RegexSyntaxError(UNBALANCED);
  if (!members || !cursor.skip(':]')) throw new RegexSyntaxError('invalid character class');
  return (byte) => members.test(String.fromCharCode(byte));
}

function readEquivalent(cursor: Cursor): Member {
  if (cursor.sees('-') || cursor.sees(']')) throw new RegexSyntaxError('invalid collating element');
  const only = readNamedByte(cursor, '=]');
  return (byte) => byte === only;
}

function readRange(cursor: Cursor): Member {
  if (cursor.sees('-')) throw new RegexSyntaxError(BAD_RANGE);
  const low = signed(readByte(cursor));
  const high = cursor.takeMatch(/-(?=[^\]])/y) ? signed(readByte(cursor)) : low;
  if (low > high) throw new RegexSyntaxError(BAD_RANGE);
  return (byte) => low <= signed(byte) && signed(byte) <= high;
}

function readMember(cursor: Cursor): Member {
  if (cursor.skip('[:')) return readClass(cursor);
  return cursor.skip('[=') ? readEquivalent(cursor) : readRange(cursor);
}

/** Reads from just after `[` to just after its `]`. A backslash is an ordinary member. */
export function readBrackets(cursor: Cursor): ByteSet {
  const start = cursor.position;
  const isNegated = cursor.skip('^');
  const members: Member[] = [];
  let edges = cursor.takeMatch(/[\]-]/y);
  while (!cursor.isAtEnd && !cursor.sees(']') && !cursor.sees('-]')) members.push(readMember(cursor));
  if (cursor.skip('-')) edges += '-';
  if (!cursor.skip(']')) throw new RegexSyntaxError(UNBALANCED);
  const isListed: Member = (byte) => edges.includes(String.fromCharCode(byte)) || members.some((has) => has(byte));
  return sets.get(cursor.source.slice(start, cursor.position), () =>
    byteSet(isNegated ? (byte) => byte !== NEWLINE && !isListed(byte) : isListed),
  );
}
