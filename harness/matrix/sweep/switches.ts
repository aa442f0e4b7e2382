import { linesOf, textOrFault } from '../../corpus/corpus.js';
import { fromGuestPath } from '../../host/platform.js';

const FIRST_ERROR = /^(.+?):(\d+):\d+: (?:fatal )?error: (.*)/m;
const UNDECLARED = /(?:undeclared identifier|unknown type name) '(\w+)'/;
const DIRECTIVE = /^\s*#\s*(if|ifdef|ifndef|elif|else|endif)\b(.*)/;
/** The first macro of a condition, whether it is negated, and the number that it is compared with. */
const TESTED = /^[\s(]*(!)?[\s(]*(?:defined\b[\s(]*)?([A-Za-z_]\w*)(?:\s*==\s*(\d+))?/;

interface Condition {
  /** As `-D` takes it. */
  define: string;
  /** The define turns the branch on, and not off. */
  turnsOn: boolean;
}

function conditionOf(line: string): Condition | undefined {
  const [, directive, text = ''] = DIRECTIVE.exec(line) ?? [];
  const [, not, name, value] = (directive?.includes('if') && directive !== 'endif' && TESTED.exec(text)) || [];
  if (name === undefined || name.startsWith('__')) return undefined;
  return { define: value === undefined ? name : `${name}=${value}`, turnsOn: !not && directive !== 'ifndef' };
}

/** The conditions of the branches that declare a name. */
function conditionsDeclaring(name: string, lines: readonly string[]): Condition[] {
  const declaration = new RegExp(`(?:^|[\\s#])(?!return\\b)[A-Za-z_][\\w<>]*\\s+${name}\\b`);
  const open: (Condition | undefined)[] = [];
  return lines.flatMap((line) => {
    const directive = DIRECTIVE.exec(line)?.[1];
    if (directive === undefined) return declaration.test(line) ? open.flatMap((one) => (one?.turnsOn ? one : [])) : [];
    if (!directive.startsWith('if')) open.pop();
    if (directive !== 'endif') open.push(conditionOf(line));
    return [];
  });
}

/**
 * A program that compiles its shaders at run time often picks one branch of each with a macro. These are the macros
 * that may mend the first error: those whose branch declares the missing name, or the one that an `#error` follows.
 */
export function switchesFor(diagnostics: string): string[] {
  const [, file, line, message = ''] = FIRST_ERROR.exec(diagnostics) ?? [];
  // The compiler may have run under Wine. A path of this system is left as it is.
  const text = file === undefined ? undefined : textOrFault(fromGuestPath('windows', file));
  if (typeof text !== 'string') return [];
  const lines = linesOf(text).slice(0, Number(line));
  const missing = UNDECLARED.exec(message)?.[1];
  if (missing !== undefined) return conditionsDeclaring(missing, lines).map(({ define }) => define);
  const nearest = /^\s*#\s*error\b/.test(lines.at(-1) ?? '') ? lines.map(conditionOf).findLast(Boolean) : undefined;
  return nearest ? [nearest.define] : [];
}
