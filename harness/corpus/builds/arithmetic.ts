import { Depth } from '../limits.js';

type Operator = (left: number, right: number) => number;

/** From the loosest to the tightest. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];
const TOKEN = /\w+|\|\||&&|[=!<>]=|<<|>>|\S/g;
const STEP = /^\s*(?:(\+\+|--)(\w+)|(\w+)(\+\+|--))\s*$/;
const ASSIGNMENT = /^\s*([A-Za-z_]\w*)\s*(<<|>>|[-+*/%&|^])?=(?!=)(.*)$/s;

export interface Numbers {
  get(name: string): string;
  set(name: string, value: string): void;
}

function valueOf(expression: string, variables?: Numbers): number {
  const tokens = expression.match(TOKEN) ?? [];
  const depth = new Depth();
  let next = 0;
  const operand = (): number =>
    depth.inside(() => {
      const token = tokens[next++] ?? '';
      if (token === '-') return -operand();
      if (token === '!') return Number(operand() === 0);
      if (token !== '(') return Number(/^[A-Za-z_]/.test(token) ? variables?.get(token) : token || NaN);
      const inner = level(0);
      next++;
      return inner;
    });
  const level = (index: number): number => {
    const operators = LEVELS[index];
    if (!operators) return operand();
    let value = level(index + 1);
    while (Object.hasOwn(operators, tokens[next] ?? ''))
      value = operators[tokens[next++] ?? '']?.(value, level(index + 1)) ?? NaN;
    return value;
  };
  const value = level(0);
  return next === tokens.length ? value : NaN;
}

/** C's integer expressions, with assignments, as cmd.exe, bash and CMake have them. NaN when it is not known. */
export function calculate(expression: string, variables?: Numbers): number {
  let value = NaN;
  for (const part of expression.split(',')) {
    const [, before, later, earlier, after] = STEP.exec(part) ?? [];
    const stepped = later ?? earlier;
    const statement = stepped === undefined ? part : `${stepped}${(before ?? after)?.[0]}=1`;
    const [, name, operator, right = statement] = ASSIGNMENT.exec(statement) ?? [];
    value = valueOf(operator ? `${name}${operator}(${right})` : right, variables);
    if (name) variables?.set(name, String(value));
  }
  return value;
}
