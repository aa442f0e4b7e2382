import { ExitStatus } from '../support/exit-status.js';
import { Refusal, diagnostic, limitRefusal } from './diagnostics.js';
import { parseRegex } from './regex/parse.js';
import { RegexLimitError, RegexSyntaxError, escapeRegex, hasChoice } from './regex/syntax.js';
import type { Place } from './source.js';

export type Piece =
  | { kind: 'text'; text: string }
  | { kind: 'regex'; source: string; hasChoice: boolean }
  /** A variable defined earlier on the same line. */
  | { kind: 'reuse'; group: number }
  /** A variable from an earlier line, or `@LINE`. */
  | { kind: 'use'; name: string };

export interface Pattern {
  place: Place;
  /** What `@LINE` stands for. */
  line: number;
  pieces: Piece[];
  /** The group that captures each variable defined here. */
  definitions: Map<string, number>;
  /** The `d` of each `\d`, and so on. */
  idleEscapes: string[];
  /** A diagnostic, when only the start of the pattern could be read. */
  fault?: string;
}

const LAST_REUSABLE_GROUP = 9;

class Fault extends Error {}

class PatternReader {
  private position = 0;
  private groupCount = 0;

  constructor(
    private readonly text: string,
    private readonly pattern: Pattern,
  ) {}

  read(): void {
    const opener = /\{\{|\[\[/g;
    while (this.position < this.text.length) {
      opener.lastIndex = this.position;
      const start = opener.exec(this.text)?.index ?? this.text.length;
      if (start > this.position) {
        this.pattern.pieces.push({ kind: 'text', text: this.text.slice(this.position, start) });
        this.position = start;
      } else if (this.text[start] === '{') this.readRegex();
      else this.readVariable();
    }
  }

  private error(offset: number, message: string): string {
    const { place } = this.pattern;
    return diagnostic({ source: place.source, offset: place.offset + offset }, 'error', message);
  }

  private readRegex(): void {
    const end = this.text.indexOf('}}', this.position);
    if (end < 0) throw new Fault(this.error(this.position, "found start of regex string with no end '}}'"));
    this.addGroup(this.position + 2, end);
    this.position = end + 2;
  }

  private addGroup(start: number, end: number): void {
    const source = this.text.slice(start, end);
    try {
      const { terms, groupCount, idleEscapes } = parseRegex(source);
      this.groupCount += 1 + groupCount;
      for (const letter of new Set(idleEscapes)) this.pattern.idleEscapes.push(letter);
      this.pattern.pieces.push({ kind: 'regex', source: `(${source})`, hasChoice: hasChoice(terms) });
    } catch (error) {
      if (error instanceof RegexLimitError) throw limitRefusal(this.pattern.place, error.message);
      if (!(error instanceof RegexSyntaxError)) throw error;
      // What has been read so far must not match by itself.
      this.pattern.pieces.length = 0;
      throw new Fault(this.error(start, `invalid regex: ${error.message}`));
    }
  }

  private findVariableEnd(start: number): number {
    let depth = 0;
    for (let offset = start; offset < this.text.length; offset++) {
      const character = this.text[offset];
      if (character === '\\') offset++;
      else if (character === '[') depth++;
      else if (character === ']' && depth-- === 0) {
        if (this.text[offset + 1] === ']') return offset;
        // The one fault in a pattern for which DXC's FileCheck exits with 1.
        throw new Refusal(this.error(offset, 'missing closing "]" for regex variable'), ExitStatus.failed);
      }
    }
    throw new Fault(this.error(this.position, 'invalid named regex reference, no ]] found'));
  }

  private checkName(name: string, start: number, isDefinition: boolean): void {
    if (name === '') throw new Fault(this.error(start, 'invalid name in named regex: empty name'));
    const isExpression = name.startsWith('@');
    if (isExpression && isDefinition) throw new Fault(this.error(start, 'invalid name in named regex definition'));
    const stray = name.search(isExpression ? /(?!^)[^\w+-]/ : /\W/);
    if (stray >= 0 || /^\d/.test(name)) {
      throw new Fault(this.error(start + Math.max(stray, 0), 'invalid name in named regex'));
    }
  }

  private readVariable(): void {
    const start = this.position + 2;
    const end = this.findVariableEnd(start);
    const [name = ''] = this.text.slice(start, end).split(':', 1);
    const isDefinition = start + name.length < end;
    this.checkName(name, start, isDefinition);
    this.position = end + 2;
    const { definitions, pieces } = this.pattern;
    const group = definitions.get(name);
    if (isDefinition) {
      definitions.set(name, this.groupCount + 1);
      this.addGroup(start + name.length + 1, end);
    } else if (group === undefined) pieces.push({ kind: 'use', name });
    else if (group <= LAST_REUSABLE_GROUP) pieces.push({ kind: 'reuse', group });
    else throw new Fault(this.error(start, "Can't back-reference more than 9 variables"));
  }
}

/** Reads the pattern that lies between `place` and `end`. */
export function readPattern(place: Place, end: number, line: number, prefix: string): Pattern {
  const pattern: Pattern = { place, line, pieces: [], definitions: new Map(), idleEscapes: [] };
  const { text } = place.source;
  let last = end;
  while (last > place.offset && (text[last - 1] === ' ' || text[last - 1] === '\t')) last--;
  if (last === place.offset) {
    return { ...pattern, fault: diagnostic(place, 'error', `found empty check string with prefix '${prefix}:'`) };
  }
  try {
    new PatternReader(text.slice(place.offset, last), pattern).read();
    return pattern;
  } catch (error) {
    if (error instanceof Fault) return { ...pattern, fault: error.message };
    throw error;
  }
}

export function namesUsedBy(pattern: Pattern): string[] {
  return pattern.pieces.flatMap((piece) => (piece.kind === 'use' ? [piece.name] : []));
}

/** A pattern with its variables filled in: plain text where that will do. */
export function spellOut(pattern: Pattern, valueOf: (name: string) => string): { isRegex: boolean; text: string } {
  const isRegex = pattern.pieces.some((piece) => piece.kind === 'regex');
  let text = '';
  for (const piece of pattern.pieces) {
    if (piece.kind === 'regex') text += piece.source;
    else if (piece.kind === 'reuse') text += `\\${piece.group}`;
    else {
      const plain = piece.kind === 'text' ? piece.text : valueOf(piece.name);
      text += isRegex ? escapeRegex(plain) : plain;
    }
  }
  return { isRegex, text };
}
