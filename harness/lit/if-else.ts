import { LIMITS } from '../support/limits.js';
import { holds, parseCondition } from './conditions.js';
import { LineError } from './script-error.js';

/** Replaces each `%if condition %{ ... %} %else %{ ... %}` by the branch that applies. */
export function chooseBranches(text: string, features: ReadonlySet<string>): string {
  if (!text.includes('%if ')) return text;
  let position = 0;

  function search(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  }

  function readIf(depth: number): string {
    if (depth > LIMITS.nestingDepth) throw new LineError(`%if is nested deeper than ${LIMITS.nestingDepth} levels.`);
    const condition = search(/(.*?)%\{/sy)?.[1]?.trim();
    if (!condition) throw new LineError('%if needs a condition and then %{.');
    const whenTrue = readText(depth);
    const hasElse = search(/\s*%else\s*/y) !== null;
    if (hasElse && !search(/%\{/y)) throw new LineError('%else needs %{ after it.');
    const whenFalse = hasElse ? readText(depth) : '';
    return holds(parseCondition(condition), features) ? whenTrue : whenFalse;
  }

  function readText(depth: number): string {
    let result = '';
    for (;;) {
      const start = position;
      const match = search(/%%|%if |%\}/g);
      if (!match && depth > 0) throw new LineError('a branch of %if has no closing %}.');
      result += text.slice(start, match?.index);
      if (!match || (match[0] === '%}' && depth > 0)) return result;
      result += match[0] === '%if ' ? readIf(depth + 1) : match[0];
    }
  }

  return readText(0);
}
