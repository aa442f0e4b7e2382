import { readCondition, type Condition, type Grammar } from '../conditions.js';
import type { Tokens } from '../tokens.js';
import { isString, stringValue } from './python-lines.js';

const FEATURES = 'config.available_features';
/** DXC's lit.cfg turns each of these settings into the feature of the same name. */
const SETTING = /^config\.(?:root\.)?(spirv|metal)$/;
const CLOSERS = new Map([
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
]);

export function readString(tokens: Tokens): string {
  const token = tokens.peek();
  if (!isString(token)) throw tokens.unexpected('a plain string');
  tokens.next();
  return stringValue(token);
}

/** A list, tuple or set of strings. */
export function readStrings(tokens: Tokens): string[] {
  const closer = CLOSERS.get(tokens.peek() ?? '');
  if (!closer) throw tokens.unexpected('a list of strings');
  tokens.next();
  const strings: string[] = [];
  while (!tokens.accept(closer)) {
    strings.push(readString(tokens));
    if (tokens.peek() !== closer) tokens.expect(',');
  }
  return strings;
}

function readMembership(tokens: Tokens): Condition {
  const feature: Condition = { kind: 'feature', name: readString(tokens) };
  const isNegated = tokens.accept('not');
  tokens.expect('in');
  tokens.expect(FEATURES);
  return isNegated ? { kind: 'not', operand: feature } : feature;
}

const PYTHON_GRAMMAR: Grammar = {
  or: 'or',
  and: 'and',
  not: 'not',
  readOperand(tokens) {
    if (tokens.accept('True')) return { kind: 'constant', value: true };
    if (tokens.accept('False')) return { kind: 'constant', value: false };
    if (isString(tokens.peek())) return readMembership(tokens);
    const name = SETTING.exec(tokens.peek() ?? '')?.[1];
    if (!name) throw tokens.unexpected(`True, False or a test of ${FEATURES}`);
    tokens.next();
    return { kind: 'feature', name };
  },
};

export function readPythonCondition(tokens: Tokens): Condition {
  return readCondition(tokens, PYTHON_GRAMMAR);
}
