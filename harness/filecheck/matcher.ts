import { BoundedCache } from '../support/bounded-cache.js';
import { limitRefusal } from './diagnostics.js';
import { namesUsedBy, spellOut, type Pattern } from './pattern.js';
import { TimeLimit } from './regex/time-limit.js';
import { compileRegex, searchRegex, type Regex } from './regex/regex.js';
import { RegexLimitError, RegexSyntaxError, sizeOf } from './regex/syntax.js';

/** A stretch of the input. */
export interface Span {
  start: number;
  end: number;
}

const regexes = new BoundedCache<Regex | RegexSyntaxError>(200_000, (regex) =>
  regex instanceof RegexSyntaxError ? 0 : sizeOf(regex.syntax.terms),
);

/** Pieces that are valid alone can be invalid together: `\1` counts the groups of the whole line. */
function regexFor(source: string): Regex | RegexSyntaxError {
  return regexes.get(source, () => {
    try {
      return compileRegex(source);
    } catch (error) {
      if (error instanceof RegexSyntaxError) return error;
      throw error;
    }
  });
}

/** `@LINE`, `@LINE+n` or `@LINE-n`, in DXC's 32-bit arithmetic. */
function evaluate(expression: string, line: number): string | undefined {
  const match = /^@LINE(?:\+(-?\d+)|(-\d+))?$/.exec(expression);
  const offset = Number(match?.[1] ?? match?.[2] ?? 0);
  return match && offset === (offset | 0) ? String((line + offset) >>> 0) : undefined;
}

/** Finds patterns in one input, and keeps the variables that they define. */
export class Matcher {
  constructor(
    private readonly input: string,
    private readonly variables: Map<string, string>,
    private readonly patternMilliseconds: number,
  ) {}

  valueOf(name: string, pattern: Pattern): string | undefined {
    return name.startsWith('@') ? evaluate(name, pattern.line) : this.variables.get(name);
  }

  /** Why a pattern cannot match any input just now, if that is so. */
  obstacleTo(pattern: Pattern): string | undefined {
    const prepared = this.prepare(pattern);
    return 'obstacle' in prepared ? prepared.obstacle : undefined;
  }

  find(pattern: Pattern, within: Span): Span | undefined {
    try {
      const found = this.search(pattern, this.input.slice(within.start, within.end));
      return found && { start: within.start + found.start, end: within.start + found.end };
    } catch (error) {
      throw error instanceof RegexLimitError ? limitRefusal(pattern.place, error.message) : error;
    }
  }

  private prepare(pattern: Pattern): { text: string } | { regex: Regex } | { obstacle: string } {
    const unknown = namesUsedBy(pattern).find((name) => this.valueOf(name, pattern) === undefined);
    if (unknown !== undefined) {
      return { obstacle: `[[${unknown}]] is ${unknown.startsWith('@') ? 'not a valid expression' : 'not defined'}` };
    }
    const { isRegex, text } = spellOut(pattern, (name) => this.valueOf(name, pattern) ?? '');
    if (!isRegex) return text === '' ? { obstacle: 'it is empty' } : { text };
    const regex = regexFor(text);
    return regex instanceof RegexSyntaxError
      ? { obstacle: `as one regex it is invalid (${regex.message})` }
      : { regex };
  }

  private search(pattern: Pattern, text: string): Span | undefined {
    const prepared = this.prepare(pattern);
    if ('obstacle' in prepared) return undefined;
    if ('text' in prepared) {
      const start = text.indexOf(prepared.text);
      return start < 0 ? undefined : { start, end: start + prepared.text.length };
    }
    const match = searchRegex(prepared.regex, text, new TimeLimit(this.patternMilliseconds));
    if (match) for (const [name, group] of pattern.definitions) this.variables.set(name, match.group(group));
    return match;
  }
}
