import type { Code } from '../hlsl/code.js';
import { begins, contentOf, descendantsOf, functionAround, namesOf, type Statement } from '../hlsl/statements.js';
import { contains, insideOf, isGroup, spanOf, split } from '../hlsl/tree.js';
import { removeStatement, replace, zeroOf, type Edit } from './edit.js';

function isUsed(code: Code, statement: Statement): boolean {
  const declarations = statement.kind === 'scope' ? [statement, ...statement.children] : [statement];
  return declarations
    .flatMap(namesOf)
    .some(
      (name) =>
        code.roots.includes(name.text) ||
        code.usesOf(name, code.scopeOf(statement)).some(({ node }) => !contains(statement, node)),
    );
}

function returnOfZero(code: Code, definition: Statement | undefined): string[] {
  const type = definition?.signature?.type ?? [];
  return type.some(({ text }) => text === 'void') ? [] : ['return', ...zeroOf(code, type), ';'];
}

/** The most that can be taken from a statement so that the rest still compiles. */
function clear(code: Code, statement: Statement): Edit {
  const { kind, body, parent, variables } = statement;
  if (parent?.kind === 'function' && parent.children.at(-1) === statement) {
    const returns = [statement, ...descendantsOf(statement)].some((inner) => begins(inner, 'return'));
    if (returns) return [replace(statement, returnOfZero(code, functionAround(statement)))];
  }
  if (!isUsed(code, statement)) return [removeStatement(statement)];
  if (kind === 'function' && body) return [replace(insideOf(body), returnOfZero(code, statement))];
  // A constant may be the size of an array, which cannot be zero.
  if (!functionAround(statement)) return [];
  return variables.flatMap(({ initialiser, type }) =>
    initialiser && !isGroup(initialiser[0], '{') ? [replace(spanOf(initialiser), zeroOf(code, type))] : [],
  );
}

/** With most functions hollow a large shader compiles much faster, so this comes before finer work. */
export function hollowFunctions(code: Code): Edit[] {
  return code.statements.toReversed().flatMap((statement) => {
    const { kind, body } = statement;
    if (kind !== 'function' || !body) return [];
    const stub = returnOfZero(code, statement);
    return body.end - body.start - 2 > stub.length ? [[replace(insideOf(body), stub)]] : [];
  });
}

/** Removes what is not used, and hollows out what is. Nearly every result compiles, so long runs go at once. */
export function clearStatements(code: Code): Edit[] {
  const shortens = (edit: Edit): boolean =>
    edit.some(
      ({ start, end, tokens }) => tokens.length <= end - start && tokens.join() !== code.textOf({ start, end }).join(),
    );
  return code.statements.map((statement) => clear(code, statement)).filter(shortens);
}

/** Also those that seem to be used: the use may be of another thing of that name. */
export function removeStatements(code: Code): Edit[] {
  return code.statements.map((statement) => [removeStatement(statement)]);
}

function partsOf(code: Code, statement: Statement): string[][] {
  const { kind, nodes, body, children, variables } = statement;
  if (body && kind === 'block') return [code.textOf(insideOf(body))];
  if (kind === 'control') {
    const inner = children.map((child) => child.body?.children ?? child.nodes).filter((run) => run.length > 0);
    const condition = nodes.find((node) => isGroup(node, '(') && !children.some((child) => contains(child, node)));
    const clauses = split(condition?.children ?? [], (text) => text === ';');
    const alone = clauses.map((clause) => [...code.textOf(spanOf(clause)), ';']);
    const branches = inner.map((run) => code.textOf(spanOf(run)).filter((token) => token !== 'break'));
    // The body of a `for` may need the variable of its first clause.
    const withFirstClause = branches.map((branch) => [...(alone[0] ?? []), ...branch]);
    return [...branches, ...withFirstClause, ...alone];
  }
  const values = begins(statement, 'return') ? [contentOf(statement).slice(1)] : variables.map((v) => v.initialiser);
  return values.flatMap((value) => (value?.length ? [[...code.textOf(spanOf(value)), ';']] : []));
}

/** Replaces a block, a namespace, a cbuffer, an `if`, a loop or a declaration by one of its parts. */
export function unwrapStatements(code: Code): Edit[] {
  return code.statements.flatMap((statement) => {
    const { kind, name } = statement;
    const qualifiers = (kind === 'scope' && name ? code.usesOf(name) : []).flatMap(({ node, siblings, index }) =>
      siblings[index + 1]?.text === '::' ? [replace({ start: node.start, end: node.end + 1 }, [])] : [],
    );
    if (kind === 'scope' && statement.body) {
      const { start, end } = insideOf(statement.body);
      const ends = [
        replace({ start: statement.start, end: start }, []),
        replace({ start: end, end: statement.end }, []),
      ];
      return [[...ends, ...qualifiers], ends];
    }
    return partsOf(code, statement).map((part) => [replace(statement, part)]);
  });
}
