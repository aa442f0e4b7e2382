import { signatureOf, variablesOf, withoutPrefix, type Signature, type Variable } from './declarations.js';
import { isDirective, isName } from './tokens.js';
import { isGroup, itemsOf, spanOf, type Group, type Node, type Span } from './tree.js';

/** A statement or declaration, as far as it can be told without knowing any type. */
export interface Statement extends Span {
  /** A record is a struct, class or enum; a scope is a namespace or cbuffer; control is `if`, a loop or `switch`. */
  kind: 'function' | 'record' | 'scope' | 'control' | 'block' | 'label' | 'simple';
  nodes: Node[];
  /** Of a function, record or scope. */
  name?: Node;
  body?: Group;
  signature?: Signature;
  variables: Variable[];
  /** Those in its body, or the branches of a control statement. */
  children: Statement[];
  parent?: Statement;
}

const HAS_CONDITION = new Set(['if', 'for', 'while', 'switch']);
const RECORDS = new Set(['struct', 'class', 'interface', 'enum', 'union']);
const SCOPES = new Set(['namespace', 'cbuffer', 'tbuffer']);

class Reader {
  private position = 0;

  constructor(private readonly nodes: Node[]) {}

  readAll(): Statement[] {
    const statements: Statement[] = [];
    while (this.position < this.nodes.length) statements.push(...this.read());
    return statements;
  }

  private get next(): Node | undefined {
    return this.nodes[this.position];
  }

  private skip(text: string): boolean {
    const isThere = this.next?.text === text;
    if (isThere) this.position++;
    return isThere;
  }

  /** One statement, or none at the end. */
  private read(): Statement[] {
    const first = this.position;
    if (!this.next) return [];
    const found = this.readParts();
    const nodes = this.nodes.slice(first, this.position);
    const statement: Statement = { ...spanOf(nodes), nodes, variables: [], children: [], ...found };
    for (const child of statement.children) child.parent = statement;
    return [statement];
  }

  private readParts(): Pick<Statement, 'kind'> & Partial<Statement> {
    while (this.skip('['));
    const node = this.next;
    const text = node?.text ?? '';
    if (isGroup(node, '{')) {
      this.position++;
      return { kind: 'block', body: node, children: statementsOf(node.children) };
    }
    if (isDirective(text) && this.skip(text)) return { kind: 'simple' };
    if (text === 'case' || text === 'default') {
      while (this.next && !this.skip(':')) this.position++;
      return { kind: 'label' };
    }
    if (!HAS_CONDITION.has(text) && text !== 'do') return this.readDeclaration();
    this.position++;
    if (text !== 'do') this.skip('(');
    const children = this.read();
    if (text === 'if' && this.skip('else')) children.push(...this.read());
    if (text === 'do') for (const closing of ['while', '(', ';']) this.skip(closing);
    return { kind: 'control', children };
  }

  private readDeclaration(): Pick<Statement, 'kind'> & Partial<Statement> {
    const head: Node[] = [];
    let record: Partial<Statement> | undefined;
    for (let node = this.next; node && !this.skip(';'); node = this.next) {
      this.position++;
      if (isGroup(node, '{')) {
        const words = withoutPrefix(head);
        const signature = signatureOf(head);
        const name = signature?.name ?? words.find(({ text }) => isName(text));
        const parts = (): Partial<Statement> => ({ name, body: node, children: statementsOf(node.children) });
        if (signature) return { kind: 'function', signature, ...parts() };
        if (words.some(({ text }) => SCOPES.has(text))) return { kind: 'scope', ...parts() };
        if (words.some(({ text }) => RECORDS.has(text))) record ??= parts();
      }
      head.push(node);
    }
    const signature = signatureOf(head);
    if (signature) return { kind: 'function', signature, name: signature.name };
    return { kind: record ? 'record' : 'simple', variables: variablesOf(head), ...record };
  }
}

export function statementsOf(nodes: Node[]): Statement[] {
  return new Reader(nodes).readAll();
}

export const begins = ({ nodes }: Statement, word: string): boolean => withoutPrefix(nodes)[0]?.text === word;

/** The names that a statement itself brings into being. */
export function namesOf(statement: Statement): Node[] {
  const { name, variables, nodes, body } = statement;
  const alias = begins(statement, 'using') && nodes[2]?.text === '=' ? nodes[1] : undefined;
  const enumerators = body && nodes.some(({ text }) => text === 'enum') ? itemsOf(body.children) : [];
  return [name, alias, ...variables.map((variable) => variable.name), ...enumerators.map(([first]) => first)].filter(
    (node) => node !== undefined,
  );
}

/** The function that holds a statement. */
export function functionAround({ parent }: Statement): Statement | undefined {
  return !parent || parent.kind === 'function' ? parent : functionAround(parent);
}

export function descendantsOf({ children }: Statement): Statement[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** A simple statement without its semicolon. */
export function contentOf({ nodes }: Statement): Node[] {
  return nodes.at(-1)?.text === ';' ? nodes.slice(0, -1) : nodes;
}
