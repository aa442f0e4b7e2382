/** What dxc prints before the words of a validator that rejects a shader. */
export const REJECTION_HEADING = 'error: validation errors';

const CLOSING_WORDS = 'Validation failed.';
const ERROR_LABEL = 'error: ';

/** A validator's errors, one a line, without their places and notes. */
export function validatorErrors(text: string): string {
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter((line) => line && line !== CLOSING_WORDS);
  const errors = lines.flatMap((line) => {
    const label = line.indexOf(ERROR_LABEL);
    return label < 0 ? [] : [line.slice(label + ERROR_LABEL.length)];
  });
  // Some messages come with no label.
  return [...new Set(errors.length > 0 ? errors : lines)].join('\n') || CLOSING_WORDS;
}

/** The validator's errors in what dxc, its linker or dxv printed; undefined when no validator rejected anything. */
export function rejectionIn(output: string): string | undefined {
  const heading = output.indexOf(REJECTION_HEADING);
  if (heading >= 0) return validatorErrors(output.slice(heading + REJECTION_HEADING.length));
  return output.includes(CLOSING_WORDS) ? validatorErrors(output) : undefined;
}
