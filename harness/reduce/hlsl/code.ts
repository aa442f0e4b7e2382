import { once, remember } from '../../support/once.js';
import { statementsOf, type Statement } from './statements.js';
import { isWord, wordsIn, type Tokens } from './tokens.js';
import { contains, isGroup, siblingLists, treeOf, type Node, type Span } from './tree.js';

/** A word with its neighbours. */
export interface Mention {
  node: Node;
  siblings: Node[];
  index: number;
}

function lastFirst(statements: readonly Statement[]): Statement[] {
  return statements.toReversed().flatMap((statement) => [statement, ...lastFirst(statement.children)]);
}

/** One source, read for the passes. */
export class Code implements Span {
  readonly start = 0;
  readonly end: number;
  readonly nodes: Node[];
  readonly topLevel: Statement[];
  /** At every depth, each before those inside it. The last comes first, since a use must go before its declaration. */
  readonly statements: Statement[];
  readonly lists = once(() => siblingLists(this.nodes));
  private readonly mentionsByWord = once(() => {
    const mentions = new Map<string, Mention[]>();
    for (const siblings of this.lists()) {
      for (const [index, node] of siblings.entries()) {
        for (const word of wordsIn(node.text)) remember(mentions, word, () => []).push({ node, siblings, index });
      }
    }
    return mentions;
  });

  constructor(
    readonly tokens: Tokens,
    /** The names that are used from outside, such as the entry point's. */
    readonly roots: readonly string[] = [],
  ) {
    this.end = tokens.length;
    this.nodes = treeOf(tokens);
    this.topLevel = statementsOf(this.nodes);
    this.statements = lastFirst(this.topLevel);
  }

  textOf({ start, end }: Span): string[] {
    return this.tokens.slice(start, end);
  }

  /** Where else a declared name is written within `scope`, in strings too. Shadowing is not seen. */
  usesOf(name: Node, scope: Span = this): Mention[] {
    return (this.mentionsByWord().get(name.text) ?? []).filter(({ node }) => node !== name && contains(scope, node));
  }

  /** Where what a statement declares can be seen. */
  scopeOf({ parent, start }: Statement): Span {
    return !parent || parent.kind === 'record' || parent.kind === 'scope' ? this : { start, end: parent.end };
  }

  /** The innermost statement that holds a span. */
  statementAt(span: Span): Statement | undefined {
    return this.statements.findLast((statement) => contains(statement, span));
  }
}

export const isMember = ({ siblings, index }: Mention): boolean => siblings[index - 1]?.text === '.';

/** Where `a::b[i].name` begins, as a place among the siblings. */
export function startOfAccess({ siblings, index }: Mention): number {
  let first = index;
  while (['.', '::'].includes(siblings[first - 1]?.text ?? '')) {
    first--;
    while (isGroup(siblings[first - 1], '([<')) first--;
    if (isWord(siblings[first - 1]?.text) && siblings[first - 1]?.text !== 'return') first--;
  }
  return first;
}

/** The place after `name[i].b(c)`. */
export function endOfAccess({ siblings, index }: Mention): number {
  let end = index + 1;
  while (isGroup(siblings[end], '([<') || siblings[end]?.text === '.') end += siblings[end]?.text === '.' ? 2 : 1;
  return Math.min(end, siblings.length);
}
