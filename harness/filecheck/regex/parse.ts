import { LIMITS } from '../../support/limits.js';
import { readBrackets } from './brackets.js';
import { Cursor } from './cursor.js';
import { choiceOf, readRepetition, seesRepetition } from './repetition.js';
import { NEWLINE, RegexLimitError, RegexSyntaxError, byteSet, sizeOf } from './syntax.js';
import type { Anchor, Syntax, Term } from './syntax.js';

const LARGEST_SIZE = 500_000;
const BAD_OPERAND = 'repetition-operator operand invalid';
const UNBALANCED = 'parentheses not balanced';
const ANY_BYTE: Term = { kind: 'byte', bytes: byteSet((byte) => byte !== NEWLINE), size: 1 };
const literals: Term[] = [];

function literalOf(literal: string): Term {
  const code = literal.charCodeAt(0);
  return (literals[code] ??= { kind: 'byte', bytes: byteSet((byte) => byte === code), literal, size: 1 });
}

function anchorOf(anchor: Anchor): Term {
  return { kind: 'anchor', anchor, size: 1 };
}

class Parser {
  private readonly cursor: Cursor;
  private readonly closedGroups: Term[][] = [];
  private depth = 0;
  private readonly syntax: Syntax = {
    terms: [],
    groupCount: 0,
    lineStarts: 0,
    lineEnds: 0,
    hasBackReference: false,
    idleEscapes: [],
  };

  constructor(source: string) {
    this.cursor = new Cursor(source);
  }

  parse(): Syntax {
    this.syntax.terms = this.readChoice();
    return this.syntax;
  }

  private readChoice(): Term[] {
    const first = this.readBranch();
    const branches = [first];
    while (this.cursor.skip('|')) branches.push(this.readBranch());
    return branches.length === 1 ? first : [choiceOf(branches)];
  }

  private readBranch(): Term[] {
    const { cursor } = this;
    const terms: Term[] = [];
    let size = 0;
    while (!cursor.isAtEnd && cursor.peek() !== '|' && !(this.depth > 0 && cursor.peek() === ')')) {
      for (const term of this.readPiece()) {
        terms.push(term);
        size += term.size;
      }
      if (size > LARGEST_SIZE) {
        throw new RegexLimitError(`has more than ${LARGEST_SIZE} parts once its bounds are written out`);
      }
    }
    if (terms.length === 0) throw new RegexSyntaxError('empty (sub)expression');
    return terms;
  }

  private readPiece(): Term[] {
    if (seesRepetition(this.cursor)) throw new RegexSyntaxError(BAD_OPERAND);
    const atom = this.readAtom();
    if (!seesRepetition(this.cursor)) return [atom];
    if (atom.kind === 'anchor' && atom.anchor === 'line-start') throw new RegexSyntaxError(BAD_OPERAND);
    return readRepetition(this.cursor, atom);
  }

  private readAtom(): Term {
    const character = this.cursor.take();
    switch (character) {
      case '(':
        return this.readGroup();
      case ')':
        throw new RegexSyntaxError(UNBALANCED);
      case '^':
        this.syntax.lineStarts++;
        return anchorOf('line-start');
      case '$':
        this.syntax.lineEnds++;
        return anchorOf('line-end');
      case '.':
        return ANY_BYTE;
      case '[':
        if (this.cursor.skip('[:<:]]')) return anchorOf('word-start');
        if (this.cursor.skip('[:>:]]')) return anchorOf('word-end');
        return { kind: 'byte', bytes: readBrackets(this.cursor), size: 1 };
      case '\\':
        return this.readEscape();
      default:
        return literalOf(character);
    }
  }

  private readGroup(): Term {
    if (this.cursor.isAtEnd) throw new RegexSyntaxError(UNBALANCED);
    if (++this.depth > LIMITS.nestingDepth) {
      throw new RegexLimitError(`nests groups deeper than the limit of ${LIMITS.nestingDepth}`);
    }
    const index = ++this.syntax.groupCount;
    const body = this.cursor.sees(')') ? [] : this.readChoice();
    if (!this.cursor.skip(')')) throw new RegexSyntaxError(UNBALANCED);
    this.depth--;
    this.closedGroups[index] = body;
    return { kind: 'group', index, body, size: sizeOf(body) + 2 };
  }

  private readEscape(): Term {
    if (this.cursor.isAtEnd) throw new RegexSyntaxError('trailing backslash (\\)');
    const character = this.cursor.take();
    if (character < '1' || character > '9') {
      if (/[A-Za-z0]/.test(character)) this.syntax.idleEscapes.push(character);
      return literalOf(character);
    }
    const index = Number(character);
    const body = this.closedGroups[index];
    if (!body) throw new RegexSyntaxError('invalid backreference number');
    this.syntax.hasBackReference = true;
    return { kind: 'back-reference', index, body, size: sizeOf(body) + 2 };
  }
}

/** Parses a POSIX extended regex, in which `.` and `[^x]` stop at a newline. */
export function parseRegex(source: string): Syntax {
  return new Parser(source).parse();
}
