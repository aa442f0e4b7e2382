import { hasUnknown, protect, unknown } from '../values.js';
import { isFalse, listOf, type Scope } from './scope.js';

type Properties = (owner: string, name: string) => string;

const INNERMOST = /\$<((?:[^$>]|\$(?!<))*)>/g;

function valueOf(expression: string, scope: Scope, propertyOf: Properties): string {
  const { trace } = scope;
  const colon = expression.indexOf(':');
  const [name, rest] = colon < 0 ? [expression, ''] : [expression.slice(0, colon), expression.slice(colon + 1)];
  const args = rest.split(',');
  const [first = '', second = '', third = ''] = args;
  const bit = (holds: boolean): string => (holds ? '1' : '0');
  const values: Record<string, () => string> = {
    0: () => '',
    1: () => rest,
    BUILD_INTERFACE: () => rest,
    INSTALL_INTERFACE: () => '',
    SHELL_PATH: () => rest,
    BOOL: () => bit(hasUnknown(rest) ? !trace.assumptions.isEmpty(rest) : !isFalse(rest)),
    NOT: () => bit(first !== '1'),
    AND: () => bit(args.every((one) => one === '1')),
    OR: () => bit(args.includes('1')),
    IF: () => (first === '1' ? second : third),
    STREQUAL: () => bit(trace.assumptions.equals(first, second)),
    EQUAL: () => bit(trace.assumptions.equals(first, second)),
    PLATFORM_ID: () => (colon < 0 ? 'Windows' : bit(args.includes('Windows'))),
    CONFIG: () => {
      const configuration = scope.get('CMAKE_BUILD_TYPE');
      return colon < 0 ? configuration : bit(args.some((one) => trace.assumptions.equals(configuration, one, true)));
    },
    JOIN: () => trace.join(listOf(first), second),
    LOWER_CASE: () => rest.toLowerCase(),
    UPPER_CASE: () => rest.toUpperCase(),
    SEMICOLON: () => ';',
    COMMA: () => ',',
    TARGET_FILE: () => (/[df]xc$/i.test(rest) ? rest.slice(-3) : unknown(`$<${expression}>`)),
    TARGET_PROPERTY: () => propertyOf(first, second),
  };
  return Object.hasOwn(values, name) ? (values[name]?.() ?? '') : unknown(`$<${expression}>`);
}

/** `$<...>`, from the inside out. A comma that an inner one gives does not part the arguments of an outer one. */
export function generated(text: string, scope: Scope, propertyOf: Properties): string {
  let current = text;
  for (let last = ''; current !== last && current.includes('$<');) {
    last = current;
    scope.trace.step();
    current = scope.trace.replace(current, INNERMOST, (_, inner = '') =>
      valueOf(inner, scope, propertyOf).replace(/,/g, protect),
    );
  }
  return current;
}
