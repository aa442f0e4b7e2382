/** What dxc prints before the words of a validator that rejects a shader. */
export const REJECTION_HEADING = 'error: validation errors';

const CLOSING_WORDS = 'Validation failed.';
const ERROR_LABEL = 'error: ';
const NOTE_LABEL = 'note: ';
const IN_FUNCTION = /^Function: (.*): $/;
const AT_LINE = /^(.+?):(\d+)(?::(\d+))?: $/;

export interface ValidatorError {
  /** The validator's sentence, without its place. */
  rule: string;
  /** The notes that follow it, without their label. */
  notes: string[];
  function?: string;
  location?: { file: string; line: number; column?: number };
}

function placeOf(prefix: string): Pick<ValidatorError, 'function' | 'location'> {
  const [, name] = IN_FUNCTION.exec(prefix) ?? [];
  if (name !== undefined) return { function: name };
  const [, file, line, column] = AT_LINE.exec(prefix) ?? [];
  return file ? { location: { file, line: Number(line), ...(column && { column: Number(column) }) } } : {};
}

/** Reads what a validator printed. There is always at least one error. */
export function parseValidatorErrors(text: string): ValidatorError[] {
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter((line) => line && line !== CLOSING_WORDS);
  const errors: ValidatorError[] = [];
  for (const line of lines) {
    const [error, note] = [line.indexOf(ERROR_LABEL), line.indexOf(NOTE_LABEL)];
    if (note >= 0 && (error < 0 || note < error)) errors.at(-1)?.notes.push(line.slice(note + NOTE_LABEL.length));
    else if (error >= 0) {
      errors.push({ rule: line.slice(error + ERROR_LABEL.length), notes: [], ...placeOf(line.slice(0, error)) });
    }
  }
  // Some messages come with no label.
  return errors.length > 0 ? errors : (lines.length > 0 ? lines : [CLOSING_WORDS]).map((rule) => ({ rule, notes: [] }));
}

/** The distinct rules, one a line: a cell's `message`. */
export function rulesOf(errors: readonly ValidatorError[]): string {
  return [...new Set(errors.map(({ rule }) => rule))].join('\n');
}

/**
 * What dxc printed as a validator's words, if it did. The last heading counts, since a shader's own warnings come
 * first. A shader that does not compile can print one too, so this alone shows no rejection.
 */
export function textAfterHeading(output: string): string | undefined {
  const heading = output.lastIndexOf(REJECTION_HEADING);
  return heading < 0 ? undefined : output.slice(heading + REJECTION_HEADING.length).trimStart();
}
