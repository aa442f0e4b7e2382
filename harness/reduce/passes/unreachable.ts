import { remember } from '../../support/once.js';
import type { Code } from '../hlsl/code.js';
import { namesOf, type Statement } from '../hlsl/statements.js';
import { wordsIn } from '../hlsl/tokens.js';
import { isGroup } from '../hlsl/tree.js';
import { remove, type Edit } from './edit.js';

/** Namespaces and cbuffers are looked into, and methods count apart from their struct. */
function declarationsOf(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'scope') return declarationsOf(statement.children);
    return [statement, ...methodsOf(statement)];
  });
}

function methodsOf({ kind, children }: Statement): Statement[] {
  return kind === 'record' ? children.filter(({ signature }) => signature && signature.name.text !== 'operator') : [];
}

function isRoot(statement: Statement): boolean {
  const isExported = statement.nodes.some(
    (node) =>
      node.text === 'export' || (isGroup(node, '[') && node.children.some(({ text }) => /^shader$/i.test(text))),
  );
  return isExported || namesOf(statement).length === 0;
}

function wordsUsedBy(code: Code, statement: Statement): string[] {
  const bounds = [statement.start, ...methodsOf(statement).flatMap(({ start, end }) => [start, end]), statement.end];
  return bounds
    .flatMap((start, index) => (index % 2 ? [] : code.tokens.slice(start, bounds[index + 1])))
    .flatMap(wordsIn);
}

/** Removes the declarations to which no chain of names leads from an entry point. */
export function removeUnreachable(code: Code): Edit[] {
  const declarations = declarationsOf(code.topLevel);
  const byName = new Map<string, Statement[]>();
  for (const statement of declarations) {
    for (const { text } of namesOf(statement)) remember(byName, text, () => []).push(statement);
  }
  const reached = new Set([...declarations.filter(isRoot), ...code.roots.flatMap((name) => byName.get(name) ?? [])]);
  for (const statement of reached) {
    for (const word of wordsUsedBy(code, statement)) {
      for (const declaration of byName.get(word) ?? []) reached.add(declaration);
      byName.delete(word);
    }
  }
  return declarations.toReversed().flatMap((statement) => (reached.has(statement) ? [] : [[remove(statement)]]));
}
