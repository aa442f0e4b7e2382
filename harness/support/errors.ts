/** A fault that the user can mend. It is printed as its message and remedy, never with a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    /** The next step, as a sentence or a command. */
    readonly remedy?: string,
  ) {
    super(message);
    this.name = new.target.name;
  }
}

/** Bad usage, manifest or input: exit status 2. */
export class InputError extends UserError {}

/** A binary or a runtime cannot be had here: exit status 3, or one unavailable pair. */
export class UnavailableError extends UserError {}

/** A command cannot be carried out on this pair, so its test is UNSUPPORTED rather than passed or failed. */
export class UnsupportedError extends UserError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** For an attempt whose reason to fail does not matter. */
export function orElse<Value>(attempt: () => Value, fallback: Value): Value {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}
