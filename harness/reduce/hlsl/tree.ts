import { closingAngle, type Tokens } from './tokens.js';

/** Tokens by their places. `end` is the place after the last. */
export interface Span {
  start: number;
  end: number;
}

/** A token, or a pair of brackets with what they hold. */
export interface Node extends Span {
  /** The token, or the opening bracket. */
  text: string;
  children?: Node[];
}

export interface Group extends Node {
  children: Node[];
}

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/** Any tokens give a tree: a bracket without its partner is a token like any other. */
export function treeOf(tokens: Tokens): Node[] {
  let nodes: Node[] = [];
  const open: { outer: Node[]; opener: Node; closer: string | number }[] = [];
  for (const [start, text] of tokens.entries()) {
    const node = { text, start, end: start + 1 };
    const closer = CLOSERS.get(text) ?? closingAngle(tokens, start);
    const innermost = open.at(-1);
    if (innermost && (innermost.closer === text || innermost.closer === start)) {
      open.pop();
      innermost.outer.push({ ...innermost.opener, end: node.end, children: nodes });
      nodes = innermost.outer;
    } else if (closer === undefined) nodes.push(node);
    else {
      open.push({ outer: nodes, opener: node, closer });
      nodes = [];
    }
  }
  return [...open.flatMap(({ outer, opener }) => [...outer, opener]), ...nodes];
}

/** `brackets` lists the opening brackets that count. */
export function isGroup(node: Node | undefined, brackets = '([{<'): node is Group {
  return node?.children !== undefined && brackets.includes(node.text);
}

export function spanOf(nodes: readonly Span[]): Span {
  return { start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 };
}

export const insideOf = ({ start, end }: Group): Span => ({ start: start + 1, end: end - 1 });

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The runs between separators, without the empty ones. */
export function split(nodes: readonly Node[], isSeparator: (text: string) => boolean): Node[][] {
  const runs: Node[][] = [[]];
  for (const node of nodes) {
    if (!node.children && isSeparator(node.text)) runs.push([]);
    else runs.at(-1)?.push(node);
  }
  return runs.filter((run) => run.length > 0);
}

export const itemsOf = (nodes: readonly Node[]): Node[][] => split(nodes, (text) => text === ',');

/** These nodes, and the children of each group below them. */
export function siblingLists(nodes: Node[]): Node[][] {
  return [nodes, ...nodes.flatMap(({ children }) => (children ? siblingLists(children) : []))];
}
