import { parseExpression } from './conditions.js';
import { LineError } from './script-error.js';

/** A RUN line with its continuations, and the line on which it begins. */
export interface RunLine {
  line: number;
  text: string;
}

/** The comma-separated entries of each kind of line, as written. */
export interface Requirements {
  requires: string[];
  unsupported: string[];
  xfail: string[];
}

export interface Directives extends Requirements {
  runs: RunLine[];
  warnings: { line: number; message: string }[];
}

interface Directive {
  line: number;
  keyword: string;
  rest: string;
}

// As in DXC's lit, a keyword counts anywhere in a line, and the dot of `END.` stands for any character.
const KEYWORD = /RUN:|XFAIL:|REQUIRES:|UNSUPPORTED:|END./;
const LISTS: Record<string, keyof Requirements> = {
  'REQUIRES:': 'requires',
  'UNSUPPORTED:': 'unsupported',
  'XFAIL:': 'xfail',
};
const MODERN_KEYWORD = /^\W*((?:RE)?DEFINE|ALLOW_RETRIES):/;

function findDirectives(lines: readonly string[]): Directive[] {
  return lines.flatMap((text, index) => {
    const match = KEYWORD.exec(text) ?? MODERN_KEYWORD.exec(text);
    if (!match) return [];
    // A slice keeps the whole file's text alive in the cache; a copy does not.
    const rest = Buffer.from(text.slice(match.index + match[0].length).trimEnd()).toString();
    return [{ line: index + 1, keyword: match[1] ?? match[0], rest }];
  });
}

function withLineNumbers({ line, rest }: Directive): string {
  return rest.replace(/%\(line(?: *([+-]) *(\d+))?\)/g, (_, sign?: string, offset?: string) =>
    String(line + Number(`${sign ?? ''}${offset ?? 0}`)),
  );
}

/** A backslash that nothing continues is kept, for the parser to refuse. */
function joinContinuations(directives: readonly Directive[]): RunLine[] {
  const runs: RunLine[] = [];
  let open: RunLine | undefined;
  for (const directive of directives) {
    const text = withLineNumbers(directive);
    const continues = text.endsWith('\\') && directive !== directives.at(-1);
    if (!open) runs.push((open = { line: directive.line, text: '' }));
    open.text += continues ? text.slice(0, -1) : text;
    if (!continues) open = undefined;
  }
  return runs;
}

function doubtAbout(entry: string): string | undefined {
  if (entry === '') return 'has an empty entry, which lit reads as a name.';
  const expression = /&&|\|\||^[!(]/.test(entry) ? parseExpression(entry) : undefined;
  return expression instanceof LineError
    ? `'${entry}' is read as one unknown feature: ${expression.message}`
    : undefined;
}

export function readDirectives(text: string): Directives {
  const result: Directives = { runs: [], requires: [], unsupported: [], xfail: [], warnings: [] };
  const directives = findDirectives(text.split(/\r?\n/));
  const runs: Directive[] = [];
  for (const directive of directives) {
    const { line, keyword, rest } = directive;
    const warn = (message: string): number => result.warnings.push({ line, message });
    const list = LISTS[keyword];
    if (list) {
      for (const entry of rest.split(',').map((name) => name.trim())) {
        result[list].push(entry);
        const doubt = doubtAbout(entry);
        if (doubt) warn(`${keyword} ${doubt}`);
      }
    } else if (keyword === 'RUN:') runs.push(directive);
    else if (!keyword.startsWith('END')) warn(`DXC's lit has no ${keyword}, so this line does nothing.`);
    else if (rest === '') {
      const hidden = directives.find((later) => later.line > line && later.keyword === 'RUN:');
      if (hidden && keyword !== 'END.') warn(`lit reads '${keyword}' as END., so line ${hidden.line} never runs.`);
      break;
    }
  }
  return { ...result, runs: joinContinuations(runs) };
}
