import { logicHolds } from '../logic.js';
import type { Trace } from '../trace.js';
import { hasUnknown, matchesWildcard, patternOf, unprotect } from '../values.js';
import type { Call } from './programs.js';
import { elementsOf, type Variables } from './variables.js';

const NUMERIC = new Map(
  Object.entries({ '-eq': [0], '-ne': [-1, 1], '-lt': [-1], '-le': [-1, 0], '-gt': [1], '-ge': [0, 1] }),
);
const BINARY = /^(?:==?|!=|=~|[<>]|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

/** Where the value is not known, the pattern without its wildcards is a value that would match. */
export function matchesCase(value: string, pattern: string, trace: Trace): boolean {
  if (pattern === '*') return true;
  return hasUnknown(value + pattern)
    ? trace.assumptions.equals(value, pattern.replace(/[*?]/g, ''))
    : matchesWildcard(value, pattern);
}

/** `test`, `[ ... ]` and `[[ ... ]]`, of which the last takes patterns. */
export function testHolds(
  { args, trace, site }: Pick<Call, 'args' | 'trace' | 'site'>,
  variables: Variables,
  takesPatterns = false,
): boolean {
  const { assumptions } = trace;
  let next = 0;
  const accept = (...wanted: string[]): boolean => wanted.includes(args[next] ?? '') && ++next > 0;
  const binary = (left: string, operator: string, right: string): boolean => {
    const signs = NUMERIC.get(operator);
    if (signs)
      return hasUnknown(left + right)
        ? assumptions.equals(left, right) === signs.includes(0)
        : signs.includes(Math.sign(Number(left) - Number(right)));
    // A build's outputs are taken to be out of date.
    if (operator.startsWith('-')) return operator !== '-ef' && /\.(?:hlsl|fx)/i.test(operator === '-nt' ? left : right);
    if (operator === '=~') {
      const match = patternOf(right.replace(/[\ue200-\ue2ff]/g, (one) => `\\${unprotect(one)}`)).exec(unprotect(left));
      if (match) variables.set('BASH_REMATCH', elementsOf([...match].map((group) => group ?? '')));
      return match !== null;
    }
    if (operator === '<' || operator === '>') return operator === '<' ? left < right : left > right;
    return (takesPatterns ? matchesCase(left, right, trace) : assumptions.equals(left, right)) !== (operator === '!=');
  };
  const isBinary = (): boolean => BINARY.test(args[next + 1] ?? '') && next + 2 < args.length;
  const test = (): boolean => {
    if (isBinary()) {
      const [left = '', operator = '', right = ''] = args.slice(next, (next += 3));
      return binary(left, operator, right);
    }
    const word = args[next++] ?? '';
    if (!/^-[a-zA-Z]$/.test(word)) return !assumptions.isEmpty(word);
    const operand = args[next++] ?? '';
    if (word === '-z' || word === '-n') return assumptions.isEmpty(operand) === (word === '-z');
    return word === '-v' ? !assumptions.isEmpty(variables.get(operand)) : trace.exists(variables.cwd, operand, site);
  };
  return logicHolds({ not: ['!'], and: ['&&', '-a'], or: ['||', '-o'], accept, test, startsTest: isBinary }, trace);
}
