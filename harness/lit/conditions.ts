import { LIMITS } from '../support/limits.js';
import { LineError } from './script-error.js';
import { Tokens } from './tokens.js';

export const TARGET_TRIPLE = 'dxil-ms-dx';

export type Condition =
  | { kind: 'constant'; value: boolean }
  | { kind: 'feature'; name: string }
  | { kind: 'pattern'; source: string }
  | { kind: 'not'; operand: Condition }
  | { kind: 'all' | 'any'; operands: Condition[] };

/** How a language spells its conditions: lit's directives and Python differ only in this. */
export interface Grammar {
  or: string;
  and: string;
  not: string;
  readOperand(tokens: Tokens): Condition;
}

export function readCondition(tokens: Tokens, grammar: Grammar, depth = 0): Condition {
  const readSeries = (kind: 'all' | 'any', operator: string, read: () => Condition): Condition => {
    const first = read();
    const operands = [first];
    while (tokens.accept(operator)) operands.push(read());
    return operands.length === 1 ? first : { kind, operands };
  };
  const readUnary = (level: number): Condition => {
    if (level > LIMITS.nestingDepth) throw new LineError(`nested deeper than the limit of ${LIMITS.nestingDepth}.`);
    if (tokens.accept(grammar.not)) return { kind: 'not', operand: readUnary(level + 1) };
    if (!tokens.accept('(')) return grammar.readOperand(tokens);
    const inner = readCondition(tokens, grammar, level + 1);
    tokens.expect(')');
    return inner;
  };
  return readSeries('any', grammar.or, () => readSeries('all', grammar.and, () => readUnary(depth)));
}

const NAME = /(?:[-+=.\w]|\{\{.{1,200}?\}\})+/;
const TOKEN = new RegExp(String.raw`&&|\|\||${NAME.source}|\S`, 'g');

function patternOf(name: string): Condition {
  const pieces = name.split(/\{\{(.+?)\}\}/);
  const source = pieces.map((piece, index) => (index % 2 ? `(?:${piece})` : piece.replace(/[.+]/g, '\\$&'))).join('');
  try {
    return { kind: 'pattern', source: new RegExp(`^${source}$`).source };
  } catch {
    throw new LineError(`'${name}' is not a valid regular expression.`);
  }
}

const LIT_GRAMMAR: Grammar = {
  or: '||',
  and: '&&',
  not: '!',
  readOperand(tokens) {
    const name = tokens.peek();
    if (name === undefined || !NAME.test(name)) throw tokens.unexpected('a feature');
    tokens.next();
    if (name === 'true') return { kind: 'constant', value: true };
    return name.includes('{{') ? patternOf(name) : { kind: 'feature', name };
  },
};

/** Modern lit's expression, or why the text is not one. */
export function parseExpression(text: string): Condition | LineError {
  try {
    const tokens = new Tokens(text.match(TOKEN) ?? []);
    const condition = readCondition(tokens, LIT_GRAMMAR);
    tokens.expectEnd();
    return condition;
  } catch (error) {
    if (error instanceof LineError) return error;
    throw error;
  }
}

/** What is not an expression is the name of a feature, as everything is to DXC's lit. */
export function parseCondition(text: string): Condition {
  const expression = parseExpression(text);
  return expression instanceof LineError ? { kind: 'feature', name: text } : expression;
}

/** With a `triple`, as for XFAIL, any part of it counts as a feature. */
export function holds(condition: Condition, features: ReadonlySet<string>, triple?: string): boolean {
  switch (condition.kind) {
    case 'constant':
      return condition.value;
    case 'feature':
      return features.has(condition.name) || (triple?.includes(condition.name) ?? false);
    case 'pattern':
      return [...features].some((feature) => new RegExp(condition.source).test(feature));
    case 'not':
      return !holds(condition.operand, features, triple);
    case 'all':
      return condition.operands.every((operand) => holds(operand, features, triple));
    case 'any':
      return condition.operands.some((operand) => holds(operand, features, triple));
  }
}

/** The names and patterns in a condition. */
export function featuresIn(condition: Condition): string[] {
  switch (condition.kind) {
    case 'constant':
      return [];
    case 'feature':
      return [condition.name];
    case 'pattern':
      return [condition.source.replace(/^\^/, '')];
    case 'not':
      return featuresIn(condition.operand);
    case 'all':
    case 'any':
      return condition.operands.flatMap(featuresIn);
  }
}
