import { LIMITS } from '../../../support/limits.js';
import { pastLimit } from './budget.js';
import type { Tokens } from './lexer.js';

type Operation = (left: bigint, right: bigint) => bigint | boolean;

const shiftOf = (count: bigint): bigint => BigInt.asUintN(6, count);

/** From the loosest binding to the tightest. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => a !== 0n || b !== 0n },
  { '&&': (a, b) => a !== 0n && b !== 0n },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << shiftOf(b), '>>': (a, b) => a >> shiftOf(b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => b && a / b, '%': (a, b) => b && a % b },
];

const BINARY = new Map(
  LEVELS.flatMap((operations, level) => Object.entries(operations).map(([sign, apply]) => [sign, { level, apply }])),
);

const UNARY = new Map<string, (value: bigint) => bigint>([
  ['!', (value) => BigInt(value === 0n)],
  ['-', (value) => -value],
  ['+', (value) => value],
  ['~', (value) => ~value],
]);

/** A name that is left after macros are expanded counts as 0. */
function valueOf(token: string): bigint {
  const [, digits = '0'] = /^(0x[\da-f]{1,16}|\d{1,22})[ul]*$/i.exec(token) ?? [];
  return token === 'true' ? 1n : BigInt(/^0[0-7]+$/.test(digits) ? `0o${digits}` : digits);
}

/** The value of an `#if`, whose macros are expanded. A faulty one gets some value: the compiler will name the fault. */
export function holds(tokens: Tokens): boolean {
  let next = 0;

  function operand(depth: number): bigint {
    if (depth > LIMITS.nestingDepth) throw pastLimit(LIMITS.nestingDepth, 'levels in a condition');
    const token = tokens[next++] ?? '';
    const unary = UNARY.get(token);
    if (unary) return unary(operand(depth + 1));
    if (token !== '(') return valueOf(token);
    const value = choice(depth + 1);
    next++;
    return value;
  }

  function binary(loosest: number, depth: number): bigint {
    let value = operand(depth);
    for (;;) {
      const operator = BINARY.get(tokens[next] ?? '');
      if (!operator || operator.level < loosest) return value;
      next++;
      value = BigInt.asIntN(64, BigInt(operator.apply(value, binary(operator.level + 1, depth))));
    }
  }

  function choice(depth: number): bigint {
    const condition = binary(0, depth);
    if (tokens[next] !== '?') return condition;
    next++;
    const whenTrue = choice(depth + 1);
    next++;
    const whenFalse = choice(depth + 1);
    return condition === 0n ? whenFalse : whenTrue;
  }

  return choice(0) !== 0n;
}
