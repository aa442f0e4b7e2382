/** One thing that a validator has against a shader. */
export interface Fault {
  /** Usually one. A part in which two unrelated fields differ has two. */
  ids: string[];
  lines: string[];
  /** Another attempt might say more. */
  isIncomplete?: boolean;
}

const MOST_LINES = 12;

/** Lower-case words joined by hyphens, from prose or from a name such as `MinShaderTarget`. */
export function slug(text: string): string {
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/([A-Z])([A-Z][a-z]{2})/g, '$1 $2');
  return (spaced.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-');
}

/** A list under a heading, cut short when it is long. */
export function indented(lines: readonly string[], limit = MOST_LINES): string[] {
  const shown = lines.length > limit ? [...lines.slice(0, limit - 1), `and ${lines.length - limit + 1} more`] : lines;
  return shown.map((line) => `  ${line}`);
}

const LONGEST_VALUE = 200;

export const abridged = (text: string): string =>
  text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)} [...]` : text;
