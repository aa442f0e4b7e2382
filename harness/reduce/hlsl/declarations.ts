import { isName, isWord } from './tokens.js';
import { isGroup, itemsOf, spanOf, type Group, type Node, type Span } from './tree.js';

/** A variable, parameter, member or typedef. Its span is its item in a list, so the first includes the type. */
export interface Variable extends Span {
  name: Node;
  /** With its qualifiers. */
  type: Node[];
  initialiser?: Node[];
}

/** The head of a function. */
export interface Signature {
  name: Node;
  /** With its qualifiers. */
  type: Node[];
  parameters: Group;
  /** The semantic, with its colon. */
  suffix: Node[];
}

const BEGINS_NO_TYPE = new Set(['return', 'else', 'case', 'using', 'namespace']);
const ENDS_NO_TYPE = new Set(['struct', 'class', 'enum', '::']);

function before(nodes: readonly Node[], ...marks: string[]): Node[] {
  const place = nodes.findIndex(({ text }) => marks.includes(text));
  return nodes.slice(0, place < 0 ? undefined : place);
}

function isType(nodes: readonly Node[]): boolean {
  return (
    nodes.length > 0 &&
    !BEGINS_NO_TYPE.has(nodes[0]?.text ?? '') &&
    !ENDS_NO_TYPE.has(nodes.at(-1)?.text ?? '') &&
    nodes.every((node) => isWord(node.text) || node.text === '::' || isGroup(node, '<{'))
  );
}

/** Drops the attributes and the `template <...>` that a declaration begins with. */
export function withoutPrefix(nodes: readonly Node[]): Node[] {
  const isPrefix = (node: Node): boolean => isGroup(node, '[<') || node.text === 'template';
  const first = nodes.findIndex((node) => !isPrefix(node));
  return first < 0 ? [] : nodes.slice(first);
}

/** `sharedType` is that of an earlier item in the same declaration. */
export function variableOf(item: readonly Node[], sharedType?: Node[]): Variable | undefined {
  const head = before(withoutPrefix(item), '=', ':', '[');
  const name = head.pop();
  const type = sharedType ?? head;
  if (!name || !isName(name.text) || !isType(type)) return undefined;
  const initialiser = item.slice(before(item, '=').length + 1);
  return { ...spanOf(item), name, type, ...(initialiser.length > 0 && { initialiser }) };
}

/** What a statement declares, given without its semicolon. */
export function variablesOf(nodes: readonly Node[]): Variable[] {
  const [item = [], ...others] = itemsOf(nodes);
  const first = variableOf(item);
  return first ? [first, ...others.flatMap((other) => variableOf(other, first.type) ?? [])] : [];
}

/** Reads what stands before a function's body or semicolon. */
export function signatureOf(nodes: readonly Node[]): Signature | undefined {
  const all = withoutPrefix(nodes);
  const head = before(all, ':');
  const suffix = all.slice(head.length);
  if (head.at(-1)?.text === 'const') head.pop();
  const parameters = head.pop();
  if (isGroup(head.at(-1), '<')) head.pop();
  const place = Math.min(before(head, 'operator').length, head.length - 1);
  const name = head[place];
  const type = head.slice(0, head[place - 1]?.text === '::' ? Math.max(place - 2, 0) : place);
  if (!name || !isGroup(parameters, '(')) return undefined;
  const isFunction = name.text === 'operator' || (isName(name.text) && isType(type));
  return isFunction ? { name, type, parameters, suffix } : undefined;
}

/** One for each place in the list; undefined for a parameter without a name. */
export function parametersOf({ parameters }: Signature): (Variable | undefined)[] {
  return itemsOf(parameters.children).map((item) => variableOf(item));
}
