import { Script, createContext } from 'node:vm';
import { LIMITS } from '../support/limits.js';
import { once } from '../support/once.js';
import { formatCount } from '../support/text.js';

/** What reading one file may cost, with all that it calls or imports. docs/sweep-inputs.md explains each. */
export const READER_LIMITS = {
  /** Statements, turns of loops, and files that a wildcard looks at. */
  steps: 500_000,
  /** Of blocks, expressions, calls, imports and XML elements. */
  depth: LIMITS.nestingDepth,
  valueCharacters: 4_000_000,
  expandedCharacters: 256_000_000,
  compiles: LIMITS.permutationsPerLine,
  /** How often a file is read again, for other answers to what it asks of its arguments and its machine. */
  readings: 64,
  /** Stops what the counts cannot see, such as a regular expression that backtracks. */
  seconds: 20,
  embeddedSourceBytes: 64 * 1024 * 1024,
  embeddedFiles: 20_000,
  /** The arrays in one C file that hold a shader, and the size of each. */
  arrays: LIMITS.permutationsPerLine,
  arrayBytes: 16 * 1024 * 1024,
} as const;

type Limit = Exclude<keyof typeof READER_LIMITS, 'readings'>;

const UNITS: Record<Limit, string> = {
  steps: 'statements and turns of loops',
  depth: 'levels of nesting or recursion',
  valueCharacters: 'characters in one value',
  expandedCharacters: 'characters of expanded variables',
  compiles: 'compiles',
  seconds: 'seconds',
  embeddedSourceBytes: 'bytes of embedded source',
  embeddedFiles: 'embedded files',
  arrays: 'arrays',
  arrayBytes: 'bytes in one array',
};

/** A file cannot be read to its end. The message is a clause, to follow "It cannot be read:". */
export class ReadError extends Error {
  /** The whole sentence, for a cell. */
  get reason(): string {
    return `It cannot be read: ${this.message}.`;
  }
}

export function pastLimit(limit: Limit): ReadError {
  return new ReadError(`it goes past the limit of ${formatCount(READER_LIMITS[limit])} ${UNITS[limit]}`);
}

const timer = once(() => ({ script: new Script('work()'), context: createContext({}) }));

/**
 * What a reader gives, or why it could not read its file. Only `vm` can stop a regular expression. It runs our own
 * function, and no text of the user's.
 */
export function withinLimits<Result>(work: () => Result): Result | ReadError {
  const { script, context } = timer();
  try {
    return script.runInContext(Object.assign(context, { work }), { timeout: READER_LIMITS.seconds * 1000 }) as Result;
  } catch (error) {
    if (error instanceof ReadError) return error;
    if ((error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return pastLimit('seconds');
    if (error instanceof RangeError) return pastLimit(/stack/.test(error.message) ? 'depth' : 'valueCharacters');
    throw error;
  }
}

/** Counts how deep a parser or an interpreter has gone. */
export class Depth {
  private level = 0;

  /** `levels` is how many of its own levels a caller counts as one. */
  constructor(private readonly levels = 1) {}

  inside<Result>(work: () => Result): Result {
    if (this.level >= READER_LIMITS.depth * this.levels) throw pastLimit('depth');
    this.level++;
    try {
      return work();
    } finally {
      this.level--;
    }
  }
}
