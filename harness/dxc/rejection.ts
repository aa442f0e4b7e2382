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

export function validatorErrors(text: string): string {
  return rulesOf(parseValidatorErrors(text));
}

/** The validator's errors in what dxc, its linker or dxv printed; undefined when no validator rejected anything. */
export function rejectionIn(output: string): string | undefined {
  const heading = output.indexOf(REJECTION_HEADING);
  if (heading >= 0) return validatorErrors(output.slice(heading + REJECTION_HEADING.length));
  return output.includes(CLOSING_WORDS) ? validatorErrors(output) : undefined;
}
