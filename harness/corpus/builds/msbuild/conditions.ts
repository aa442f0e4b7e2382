import type { Site } from '../command.js';
import { logicHolds } from '../logic.js';
import { hasUnknown } from '../values.js';
import { closingOf, type Expansion } from './expand.js';

const ORDERS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** A property function may hold quotes of its own, also inside a quoted string. */
function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  const simple = /\s*(?:([=!<>]=|[()!<>,])|('?))/y;
  for (let at = 0; at < text.length;) {
    simple.lastIndex = at;
    const [, operator, quote = ''] = simple.exec(text) ?? [];
    const start = simple.lastIndex - quote.length;
    at = simple.lastIndex;
    while (!operator && at < text.length && !(quote ? /'/ : /[\s()!<>=,']/).test(text.charAt(at)))
      at = (/^[$%@]\(/.test(text.slice(at, at + 2)) ? Math.max(closingOf(text, at + 1), at) : at) + 1;
    if (quote || (!operator && at === start)) at++;
    tokens.push(operator ?? text.slice(start, at));
  }
  return tokens.filter(Boolean);
}

/** MSBuild's `Condition`. `expand` gives the value of an operand. */
export function conditionHolds(
  condition: string,
  expand: (text: string) => string,
  { trace, folder }: Expansion,
  site: Site,
): boolean {
  const tokens = tokensOf(condition.trim());
  let next = 0;
  const accept = (...words: string[]): boolean => words.includes(tokens[next]?.toLowerCase() ?? '') && ++next > 0;
  const operand = (): string => expand((tokens[next++] ?? '').replace(/^'(.*)'$/s, '$1'));
  const test = (): boolean => {
    if (tokens[next + 1] === '(' && /^\w+$/.test(tokens[next] ?? '')) {
      const isExists = tokens[next]?.toLowerCase() === 'exists';
      next += 2;
      const argument = operand();
      accept(')');
      return isExists ? trace.find(folder, argument.trim()) !== undefined : /[\\/]$/.test(argument);
    }
    const left = operand();
    const operator = /^[=!<>]=$|^[<>]$/.test(tokens[next] ?? '') ? (tokens[next++] ?? '') : undefined;
    if (operator === undefined) return trace.assumptions.equals(left, 'true', true) || /^(?:on|yes)$/i.test(left);
    const right = operand();
    const order = ORDERS[operator];
    if (!order) return trace.assumptions.equals(left, right, true) === (operator === '==');
    if (!hasUnknown(left + right)) return order(parseFloat(left) - parseFloat(right));
    // These compare versions of tools, which are taken to be recent.
    return trace.assumptions.holds(`${site.file}:${site.line}`, operator.startsWith('>'), `not ${condition.trim()}`);
  };
  return tokens.length === 0 || logicHolds({ not: ['!'], and: ['and'], or: ['or'], accept, test }, trace);
}
