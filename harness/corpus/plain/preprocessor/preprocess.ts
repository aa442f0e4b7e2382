// DXC's own preprocessor is not used to find entry points. Cells are named after what is found, and names must be the
// same for every compiler, shard and machine. Bad input must also end before a compiler is downloaded, and a sweep
// that reuses every result must not pay for a call to the compiler for each file.
import { Budget } from './budget.js';
import { holds } from './condition.js';
import { isName, type Piece, type Tokens } from './lexer.js';
import { expand, macroOf, type Macro } from './macros.js';

export interface LexedFile {
  file: string;
  pieces: readonly Piece[];
}

export interface Include {
  spelling: string;
  isAngled: boolean;
  /** The files that are open, the innermost first. */
  from: readonly string[];
}

export interface Includer {
  /** Undefined when there is no such file. The text goes on without it. */
  open(include: Include): LexedFile | undefined;
  has(include: Include): boolean;
}

export interface Preprocessed {
  /** The active code. A stretch that expands as it did for an earlier source is the very same array. */
  stretches: Tokens[];
  /** The names that conditions asked about, and whether each was a macro. */
  tested: Map<string, boolean>;
}

interface Expanded {
  /** Each word that was looked up, and what it stood for. */
  words: string[];
  macros: (Macro | undefined)[];
  tokens: Tokens;
}

/** `waiting`: no branch has been taken yet. `done`: one has, or the whole condition is in inactive code. */
type Branch = 'active' | 'waiting' | 'done';

// Sources share their headers, and most of a header means the same to all of them.
const definitions = new WeakMap<Piece, Macro | undefined>();
const expansions = new WeakMap<Piece, Expanded>();

function includeIn(text: string, from: readonly string[]): Include | undefined {
  const [, quoted, angled] = /^\s*(?:"([^"]+)"|<([^>]+)>)/.exec(text) ?? [];
  const spelling = quoted ?? angled;
  return spelling === undefined ? undefined : { spelling, isAngled: quoted === undefined, from };
}

class Preprocessor implements Preprocessed {
  readonly stretches: Tokens[] = [];
  readonly tested = new Map<string, boolean>();
  private readonly macros = new Map<string, Macro>();
  private readonly readOnce = new Set<string>();
  private readonly budget = new Budget();
  private unfinished: Tokens = [];

  constructor(private readonly includer: Includer) {}

  read({ file, pieces }: LexedFile, outer: readonly string[]): void {
    if (this.readOnce.has(file)) return;
    this.budget.spend(pieces.length);
    const open = [file, ...outer];
    const branches: Branch[] = [];
    for (const piece of pieces) {
      const branch = branches.at(-1) ?? 'active';
      switch (piece.directive) {
        case 'if':
        case 'ifdef':
        case 'ifndef':
          branches.push(branch === 'active' ? this.branchOf(piece, open) : 'done');
          break;
        case 'elif':
        case 'else':
          if (branches.pop()) branches.push(branch === 'waiting' ? this.branchOf(piece, open) : 'done');
          break;
        case 'endif':
          branches.pop();
          break;
        default:
          if (branch === 'active') this.follow(piece, open);
      }
    }
  }

  private follow(piece: Piece, open: readonly string[]): void {
    if (piece.directive === undefined) this.stretches.push(this.expandCode(piece));
    else if (piece.directive === 'define') this.define(piece);
    else if (piece.directive === 'undef') this.macros.delete(piece.tokens()[0] ?? '');
    else if (piece.directive === 'pragma' && piece.tokens()[0] === 'once') this.readOnce.add(open[0] ?? '');
    else if (piece.directive === 'include') {
      const include = includeIn(piece.text, open) ?? includeIn(this.expandLine(piece.tokens()).join(''), open);
      this.budget.open(open.length);
      const file = include && this.includer.open(include);
      if (file) this.read(file, open);
    }
  }

  private define(piece: Piece): void {
    if (!definitions.has(piece)) definitions.set(piece, macroOf(piece.text));
    const macro = definitions.get(piece);
    if (macro) this.macros.set(macro.name, macro);
  }

  private expandCode(piece: Piece): Tokens {
    const standsAlone = this.unfinished.length === 0;
    const earlier = standsAlone ? expansions.get(piece) : undefined;
    if (earlier?.words.every((word, index) => this.macros.get(word) === earlier.macros[index])) {
      this.budget.spend(earlier.tokens.length);
      return earlier.tokens;
    }
    const seen = new Set<string>();
    const lookUp = (word: string): Macro | undefined => (seen.add(word), this.macros.get(word));
    const { tokens, unfinished } = expand(this.unfinished.concat(piece.tokens()), lookUp, this.budget);
    this.unfinished = unfinished;
    if (standsAlone && unfinished.length === 0) {
      const words = [...seen].filter(isName);
      expansions.set(piece, { words, macros: words.map((word) => this.macros.get(word)), tokens });
    }
    return tokens;
  }

  private expandLine(tokens: Tokens): Tokens {
    return expand(tokens, (word) => this.test(word), this.budget).tokens;
  }

  private test(word: string): Macro | undefined {
    const macro = this.macros.get(word);
    if (isName(word) && !this.tested.has(word)) this.tested.set(word, macro !== undefined);
    return macro;
  }

  private branchOf(piece: Piece, open: readonly string[]): Branch {
    if (piece.directive === 'else') return 'active';
    const isTaken = piece.directive?.endsWith('def')
      ? (this.test(piece.tokens()[0] ?? '') !== undefined) === (piece.directive === 'ifdef')
      : holds(this.expandLine(this.withQuestionsAnswered(piece.tokens(), open)));
    return isTaken ? 'active' : 'waiting';
  }

  /** The operands of `defined` and `__has_include` are not expanded. */
  private withQuestionsAnswered(tokens: Tokens, open: readonly string[]): Tokens {
    const answered: string[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] ?? '';
      if (token !== 'defined' && token !== '__has_include') {
        answered.push(token);
        continue;
      }
      const isEnclosed = tokens[index + 1] === '(';
      const end = isEnclosed ? tokens.indexOf(')', index) : index + 1;
      if (end < 0) break;
      const operand = tokens.slice(index + (isEnclosed ? 2 : 1), isEnclosed ? end : end + 1).join('');
      const include = includeIn(operand, open);
      const isTrue = include ? this.includer.has(include) : operand === '__has_include' || this.test(operand);
      answered.push(isTrue ? '1' : '0');
      index = end;
    }
    return answered;
  }
}

/** Reads the files in turn, as one text. Throws InputError past a limit. */
export function preprocess(files: readonly LexedFile[], includer: Includer): Preprocessed {
  const preprocessor = new Preprocessor(includer);
  for (const file of files) preprocessor.read(file, []);
  return preprocessor;
}
