import { compareVersions } from '../../../dxc/version.js';
import type { Site } from '../command.js';
import { hasUnknown, isRooted, patternOf, spelled, unprotect } from '../values.js';
import { isFalse, listOf, type Scope, type Value } from './scope.js';

const BINARY = /^(?:(?:STR|VERSION_)?(?:EQUAL|(?:LESS|GREATER)(?:_EQUAL)?)|MATCHES|IN_LIST|PATH_EQUAL|IS_NEWER_THAN)$/;
const UNARY = /^(?:DEFINED|EXISTS|IS_DIRECTORY|IS_ABSOLUTE|IS_SYMLINK|COMMAND|TARGET|POLICY|TEST)$/;
/** DXIL is built on Windows with its own tools, and what a build looks for is taken to be found. */
const USUALLY_TRUE = /^(?:WIN32|MSVC|MSVC_IDE|CMAKE_HOST_WIN32|PROJECT_IS_TOP_LEVEL|.*_FOUND|.*DXC.*)$/i;

export function setMatches(match: RegExpExecArray | null, scope: Scope): void {
  for (let group = 0; group < 10; group++) scope.set(`CMAKE_MATCH_${group}`, match?.[group] ?? '');
}

/** The arguments of `if` and `while`. `hasCommand` says whether a function of that name has been defined. */
export function conditionHolds(
  values: readonly Value[],
  scope: Scope,
  site: Site,
  hasCommand: (name: string) => boolean,
): boolean {
  const { trace } = scope;
  const { assumptions } = trace;
  let next = 0;
  const keywordAt = (index: number): string => (values[index]?.isQuoted === false ? values[index].text : '');
  const accept = (word: string): boolean => keywordAt(next) === word && ++next > 0;
  const take = (): Value => values[next++] ?? { text: '', isQuoted: true };
  const guess = (usually: boolean): boolean =>
    assumptions.holds(`${site.file}:${site.line}:${next}`, usually, `the other answer on line ${site.line}`);
  const valueOf = ({ text, isQuoted }: Value, mayBeUnknown = false): string => {
    const isVariable = typeof scope.find(text) === 'string' || (mayBeUnknown && /^[A-Z\d]+_\w+$/.test(text));
    return !isQuoted && isVariable ? scope.get(text) : text;
  };
  const truthOf = ({ text, isQuoted }: Value): boolean => {
    if (/^(?:1|on|yes|true|y)$/i.test(text) || Number(text) > 0) return true;
    if (isFalse(text) || (isQuoted && !hasUnknown(text))) return false;
    const value = hasUnknown(text) ? text : scope.get(text);
    if (!hasUnknown(value)) return !isFalse(value);
    const name = /^\$\{([^{}]*)\}$/.exec(spelled(value))?.[1];
    const usually = name === undefined || USUALLY_TRUE.test(name);
    return assumptions.holds(value, usually, `${name ?? text}=${usually ? 'OFF' : 'ON'}`);
  };
  const binary = (leftValue: Value, operator: string, rightValue: Value): boolean => {
    const [left, right] = [valueOf(leftValue, true), valueOf(rightValue)];
    if (operator === 'IN_LIST')
      return listOf(scope.get(rightValue.text)).some((item) => assumptions.equals(left, item));
    if (operator === 'MATCHES') {
      if (hasUnknown(left) && /^\w+$/.test(rightValue.text)) return assumptions.equals(left, rightValue.text);
      const match = patternOf(rightValue.text).exec(unprotect(left));
      setMatches(match, scope);
      return match !== null || (hasUnknown(left) && guess(false));
    }
    if (/^(?:STR|PATH_)?EQUAL$/.test(operator)) return assumptions.equals(left, right);
    if (operator === 'IS_NEWER_THAN' || hasUnknown(left + right)) return guess(!operator.includes('LESS'));
    let order = Number(left) - Number(right);
    if (operator.startsWith('VERSION')) order = compareVersions(left, right);
    else if (operator.startsWith('STR')) order = left < right ? -1 : Number(left > right);
    if (Number.isNaN(order)) return false;
    return operator.includes(order === 0 ? 'EQUAL' : order < 0 ? 'LESS' : 'GREATER');
  };
  const unary = (operator: string, operand: string): boolean => {
    if (operator === 'DEFINED')
      return scope.find(operand) === undefined
        ? !assumptions.isEmpty(scope.get(operand))
        : scope.find(operand) !== null;
    if (operator === 'IS_ABSOLUTE') return isRooted(operand);
    if (operator === 'COMMAND') return hasCommand(operand.toLowerCase());
    if (operator === 'TARGET') return scope.cache.has(`target ${operand}`) || guess(/dxc|::/i.test(operand));
    if (operator === 'EXISTS' || operator === 'IS_DIRECTORY')
      return trace.exists(scope.get('CMAKE_CURRENT_SOURCE_DIR'), operand, site);
    return operator === 'POLICY';
  };
  const factor = (): boolean => {
    if (accept('NOT')) return !trace.blocks.inside(factor);
    if (accept('(')) return [trace.blocks.inside(either), accept(')')][0] ?? false;
    if (BINARY.test(keywordAt(next + 1))) return binary(take(), take().text, take());
    // An empty variable leaves nothing before the operator.
    if (BINARY.test(keywordAt(next))) return binary({ text: '', isQuoted: true }, take().text, take());
    return UNARY.test(keywordAt(next)) ? unary(take().text, take().text) : truthOf(take());
  };
  const either = (): boolean => {
    let holds = factor();
    // CMake gives AND no precedence over OR.
    for (let isAnd; (isAnd = accept('AND')) || accept('OR');) holds = isAnd ? factor() && holds : factor() || holds;
    return holds;
  };
  return either();
}
