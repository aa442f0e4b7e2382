import { escapeRegex } from '../../filecheck/regex/syntax.js';
import { lacks } from './builtin.js';

export type Syntax = 'basic' | 'extended' | 'fixed';

const CLASSES = new Map([
  ['alnum', 'A-Za-z0-9'],
  ['alpha', 'A-Za-z'],
  ['blank', String.raw` \t`],
  ['cntrl', String.raw`\x00-\x1f\x7f`],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', String.raw`!-/:-@\[-\x60{-~`],
  ['space', String.raw` \t-\r`],
  ['upper', 'A-Z'],
  ['xdigit', '0-9A-Fa-f'],
]);
const PIECE = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|./gs;
/** Operators in an extended pattern, which a basic one writes with a backslash. */
const SWAPPED = /^\\?[(){}|+?]$/;
const WORD_EDGES: Record<string, string> = { '\\<': String.raw`\b(?=\w)`, '\\>': String.raw`\b(?<=\w)` };

function bracket(piece: string): string {
  const inside = piece.slice(1, -1).replace(/\[:(\w+):\]|\[[.=]|[\\[\]]/g, (found, name?: string) => {
    const members = found.length === 1 ? `\\${found}` : CLASSES.get(name ?? '');
    if (members === undefined) throw lacks({ name: 'grep' }, `${found} in a pattern`);
    return members;
  });
  return `[${inside}]`;
}

/** Spells a basic pattern's pieces as an extended one would. */
function fromBasic(pieces: readonly string[]): string[] {
  const opens = (index: number): boolean => index < 0 || pieces[index] === '\\(' || pieces[index] === '\\|';
  return pieces.map((piece, index) => {
    if (SWAPPED.test(piece)) return piece.length === 1 ? `\\${piece}` : piece.slice(1);
    const isLiteral =
      (piece === '^' && !opens(index - 1)) ||
      (piece === '$' && !['\\)', '\\|', undefined].includes(pieces[index + 1])) ||
      (piece === '*' && (opens(index - 1) || (pieces[index - 1] === '^' && opens(index - 2))));
    return isLiteral ? `\\${piece}` : piece;
  });
}

/** The source of a JavaScript expression that selects the same lines as one of GNU grep's patterns. */
export function translatePattern(pattern: string, syntax: Syntax): string {
  if (syntax === 'fixed') return escapeRegex(pattern);
  const written = pattern.match(PIECE) ?? [];
  const pieces = syntax === 'basic' ? fromBasic(written) : written;
  const translated = pieces.map((piece, index) => {
    const previous = pieces[index - 1] ?? '';
    // JavaScript gives `(?` and `*?` meanings of their own.
    if (piece === '?' && /^[(*+?}]$/.test(previous)) throw lacks({ name: 'grep' }, `${previous}? in a pattern`);
    if (piece === ',' && previous === '{') return '0,';
    if (piece.length === 1) return piece;
    if (piece.startsWith('[')) return bracket(piece);
    return WORD_EDGES[piece] ?? (/^\\[wWsSbB1-9]$/.test(piece) ? piece : escapeRegex(piece.slice(1)));
  });
  return translated.join('');
}
