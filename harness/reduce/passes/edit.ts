import type { Code } from '../hlsl/code.js';
import type { Statement } from '../hlsl/statements.js';
import { isNumericType, QUALIFIERS, type Tokens } from '../hlsl/tokens.js';
import { isGroup, spanOf, type Node, type Span } from '../hlsl/tree.js';

export interface Splice extends Span {
  tokens: Tokens;
}

/** Splices that only make sense together. */
export type Edit = Splice[];

/** Proposes edits, the most promising first. They need not be right: the compiler judges each. */
export type CodePass = (code: Code) => Edit[];

export const replace = ({ start, end }: Span, tokens: Tokens): Splice => ({ start, end, tokens });
export const remove = (span: Span): Splice => replace(span, []);

/** Of splices that overlap, the one that begins first is made, and of those the longest. */
export function applySplices(tokens: Tokens, splices: readonly Splice[], within?: Span): string[] {
  const isInsertion = ({ start, end }: Span): number => Number(start === end);
  const ordered = splices.toSorted(
    (left, right) => left.start - right.start || isInsertion(right) - isInsertion(left) || right.end - left.end,
  );
  const { start, end } = within ?? { start: 0, end: tokens.length };
  const pieces: Tokens[] = [];
  let done = start;
  for (const splice of ordered) {
    if (splice.start < done || splice.end > end) continue;
    pieces.push(tokens.slice(done, splice.start), splice.tokens);
    done = splice.end;
  }
  return [...pieces, tokens.slice(done, end)].flat();
}

/** The branch of an `if` or a loop must leave something behind. */
export function removeStatement(statement: Statement): Splice {
  return replace(statement, statement.parent?.kind === 'control' ? [';'] : []);
}

/** Removes one item of a list, and a comma with it. */
export function removeItem(items: readonly Span[], index: number): Edit {
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return [];
  return [
    remove(previous ? { start: previous.end, end: item.end } : { start: item.start, end: next?.start ?? item.end }),
  ];
}

export function withoutQualifiers(type: readonly Node[]): Node[] {
  return type.filter(({ text }) => !QUALIFIERS.has(text));
}

export function zeroOf(code: Code, type: readonly Node[]): string[] {
  const words = withoutQualifiers(type).flatMap((node) => code.textOf(node));
  return words.every(isNumericType) ? ['0'] : ['(', ...words, ')', '0'];
}

/** An expression as it can stand in place of a name. */
export function asOperand(code: Code, nodes: readonly Node[], tokens = code.textOf(spanOf(nodes))): string[] {
  const isOneOperand = nodes.every((node) => isGroup(node) || /^[\w."]|::/.test(node.text));
  return isOneOperand && (nodes.length === 1 || !isGroup(nodes[0])) ? tokens : ['(', ...tokens, ')'];
}
