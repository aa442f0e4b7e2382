import { statementsOf, type Statement } from './statements.js';
import { BINARY_OPERATORS, isDirective, isName, isNumber, isNumericType, isWord, type Tokens } from './tokens.js';
import { isGroup, treeOf, type Node } from './tree.js';

const INDENT = '  ';
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const SPACED_KEYWORDS = new Set(['if', 'for', 'while', 'switch', 'return', 'template', 'case']);
const PREFIXES = new Set(['-', '+', '!', '~', '++', '--']);
const TIGHT_BEFORE = new Set([',', ';', '.', '::']);

const isOperator = (node: Node): boolean => !node.children && BINARY_OPERATORS.has(node.text);

function endsValue(node: Node | undefined): boolean {
  if (!node || isOperator(node)) return false;
  return ![',', ';', '!', '~'].includes(node.text) && !SPACED_KEYWORDS.has(node.text);
}

function isCast(node: Node, earlier: Node | undefined): boolean {
  const [only, ...others] = isGroup(node, '(') && !isWord(earlier?.text.replace(/^return$/, '')) ? node.children : [];
  return only !== undefined && others.length === 0 && (isName(only.text) || isNumericType(only.text));
}

function isTight(earlier: Node | undefined, left: Node, right: Node): boolean {
  const beginsValue = isWord(right.text) || isNumber(right.text) || isGroup(right, '(');
  if (right.text === '.') return endsValue(left) && left.text !== '.' && !isNumber(left.text);
  if (right.text === '::') return isName(left.text) || isGroup(left, '<');
  if (TIGHT_BEFORE.has(right.text)) return true;
  if (left.text === '.' || left.text === '::') return isWord(right.text);
  if (PREFIXES.has(left.text) && !endsValue(earlier)) return beginsValue;
  if (right.text === '++' || right.text === '--') return isName(left.text) || isGroup(left, '[');
  if (isCast(left, earlier)) return beginsValue;
  return isGroup(right, '([<') && endsValue(left) && !isGroup(left, '{');
}

function inline(nodes: readonly Node[]): string {
  let text = '';
  for (const [index, node] of nodes.entries()) {
    const left = nodes[index - 1];
    if (left && !isTight(nodes[index - 2], left, node)) text += ' ';
    if (node.children) {
      const inside = inline(node.children);
      // Before HLSL 2021, `>>` cannot end two templates.
      const gap = node.text === '<' && /[>-]$/.test(inside) ? ' ' : '';
      text += `${node.text}${node.text === '<' && /^[<=:]/.test(inside) ? ' ' : ''}${inside}${gap}${CLOSERS[node.text]}`;
    } else text += isDirective(node.text) ? `\n${node.text}\n` : node.text;
  }
  return text;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);

/** Continues the last line with the first of `more`. */
function append(lines: string[], more: readonly string[], gap = ' '): void {
  const [first = '', ...rest] = more;
  if (first) lines.push(lines.length > 0 ? `${lines.pop()}${gap}${first}` : first);
  for (const line of rest) lines.push(line);
}

function controlLines({ nodes, children }: Statement): string[] {
  const lines: string[] = [];
  let done = 0;
  const addWordsBefore = (end: number): void => {
    const words = inline(nodes.filter(({ start }) => start >= done && start < end));
    if (lines.at(-1)?.endsWith('}')) append(lines, [words]);
    else if (words) lines.push(words);
  };
  for (const [index, child] of children.entries()) {
    addWordsBefore(child.start);
    if (child.kind === 'block' || (index > 0 && child.nodes[0]?.text === 'if')) append(lines, linesOf(child));
    else lines.push(...indented(linesOf(child)));
    done = child.end;
  }
  addWordsBefore(Infinity);
  return lines;
}

function linesOf(statement: Statement): string[] {
  const { kind, nodes, body, children } = statement;
  if (kind === 'control') return controlLines(statement);
  if (!body) return [inline(nodes)];
  const attributes = nodes.findIndex((node) => !isGroup(node, '['));
  const place = nodes.indexOf(body);
  const lines = nodes.slice(0, attributes).map((attribute) => inline([attribute]));
  lines.push(`${inline(nodes.slice(attributes, place))} {`.replace(/^ /, ''));
  const whole = children.length > 0 ? [...lines, ...indented(blockLines(children)), '}'] : lines;
  if (children.length === 0) append(whole, ['}'], '');
  append(whole, [inline(nodes.slice(place + 1))], nodes[place + 1]?.text === ';' ? '' : ' ');
  return whole;
}

function blockLines(statements: readonly Statement[]): string[] {
  const standsApart = ({ kind, body }: Statement): boolean => body !== undefined && kind !== 'block';
  const lines: string[] = [];
  let previous: Statement | undefined;
  for (const statement of statements) {
    const isBareSemicolon = statement.nodes[0]?.text === ';';
    if (isBareSemicolon && previous?.body) append(lines, [';'], '');
    else {
      if (previous && (standsApart(previous) || standsApart(statement))) lines.push('');
      for (const line of linesOf(statement)) lines.push(line);
      previous = statement;
    }
  }
  return lines;
}

/** Lays tokens out for reading, one statement a line. */
export function format(tokens: Tokens): string {
  const text = blockLines(statementsOf(treeOf(tokens))).join('\n');
  return `${text.replace(/\s*\n(#.*)\n\n?/g, '\n$1\n').trim()}\n`;
}
