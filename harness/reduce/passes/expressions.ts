import type { Code } from '../hlsl/code.js';
import { begins, contentOf, functionAround, type Statement } from '../hlsl/statements.js';
import { ASSIGNMENTS, BINARY_OPERATORS } from '../hlsl/tokens.js';
import { contains, isGroup, spanOf, split, type Node } from '../hlsl/tree.js';
import { removeItem, replace, type Edit } from './edit.js';

type Expression = Node[];

/** Trying every operand in every place is quadratic. */
const MOST_TOKENS_FOR_REUSE = 150;

const operandsOf = (expression: Expression): Expression[] => split(expression, (text) => BINARY_OPERATORS.has(text));

/** Arguments, indices, and what parentheses hold. */
function bracketedIn(nodes: readonly Node[]): Expression[] {
  return nodes.flatMap((node) => (isGroup(node, '([{') ? split(node.children, (text) => ',;'.includes(text)) : []));
}

function partsOf(expression: Expression): Expression[] {
  const assignment = expression.findIndex(({ text }) => ASSIGNMENTS.has(text));
  if (assignment >= 0) return [expression.slice(assignment + 1), ...bracketedIn(expression.slice(0, assignment))];
  const operands = operandsOf(expression);
  return operands.length > 1 ? operands : bracketedIn(expression);
}

function withParts(expression: Expression): Expression[] {
  return expression.length > 0 ? [expression, ...partsOf(expression).flatMap(withParts)] : [];
}

function outermostIn(statement: Statement): Expression[] {
  const { kind, nodes, children, variables } = statement;
  if (kind === 'control') return bracketedIn(nodes.filter((node) => !children.some((child) => contains(child, node))));
  if (variables.length > 0) return variables.map(({ initialiser = [] }) => initialiser);
  if (kind !== 'simple' || !functionAround(statement)) return [];
  return [contentOf(statement).slice(begins(statement, 'return') ? 1 : 0)];
}

/** Each before its parts. The arguments of attributes and the sizes of arrays are among them. */
function expressionsOf(code: Code): Expression[] {
  return code.statements.flatMap((statement) => {
    const isDeclaration = statement.kind === 'function' || statement.variables.length > 0;
    const brackets = isDeclaration ? statement.nodes.filter((node) => isGroup(node, '[')) : [];
    return [...outermostIn(statement), ...bracketedIn(brackets)].flatMap(withParts);
  });
}

export function replaceByConstants(code: Code): Edit[] {
  return expressionsOf(code).flatMap((expression) => ['0', '1'].map((value) => [replace(spanOf(expression), [value])]));
}

/** `f(a + b)` to `a + b`, `a` or `b`, and `a + b + c` to `a + c`. */
export function replaceByParts(code: Code): Edit[] {
  return expressionsOf(code).flatMap((expression) => {
    const parts = partsOf(expression);
    const operands = operandsOf(expression).map(spanOf);
    return [
      ...[...parts, ...parts.flatMap(partsOf)].map((part) => [replace(spanOf(expression), code.textOf(spanOf(part)))]),
      ...(operands.length > 2 ? operands.map((_, index) => removeItem(operands, index)) : []),
    ];
  });
}

/** `a[0] = f(b.Load(0))` to `a[0] = f(a[0])`, after which `b` can go. */
export function reuseOperands(code: Code): Edit[] {
  if (code.end > MOST_TOKENS_FOR_REUSE) return [];
  const operands = code.statements.flatMap(outermostIn).flatMap(withParts).flatMap(operandsOf);
  const spans = [...new Map(operands.map((operand) => [operand[0]?.start, spanOf(operand)])).values()];
  const longer = spans.filter(({ start, end }) => end - start > 1);
  return longer.flatMap((span) => spans.map((other) => [replace(span, code.textOf(other))]));
}
