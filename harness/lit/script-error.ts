import { InputError } from '../support/errors.js';

/** A fault in the text of a test or a configuration file. */
export class ScriptError extends InputError {
  constructor(
    file: string,
    readonly line: number,
    cause: string,
    remedy?: string,
  ) {
    super(`${file}:${line}: ${cause}`, remedy);
  }
}

/** Thrown by the parsers of one line, which do not know where that line is. */
export class LineError extends Error {}

/** Runs a parser of one line, and adds the place to its complaint. */
export function atLine<Result>(file: string, line: number, parse: () => Result, remedy?: string): Result {
  try {
    return parse();
  } catch (error) {
    throw error instanceof LineError ? new ScriptError(file, line, error.message, remedy) : error;
  }
}
