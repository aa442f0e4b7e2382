import { endOfAccess, isMember, startOfAccess, type Code, type Mention } from '../hlsl/code.js';
import type { Variable } from '../hlsl/declarations.js';
import { begins, contentOf, functionAround, type Statement } from '../hlsl/statements.js';
import { ASSIGNMENTS, isWord } from '../hlsl/tokens.js';
import { spanOf, type Span } from '../hlsl/tree.js';
import { asOperand, remove, removeItem, removeStatement, replace, withoutQualifiers, type Edit } from './edit.js';

interface Declared {
  variable: Variable;
  statement: Statement;
  uses: Mention[];
  removal: Edit;
}

function declaredIn(code: Code): Declared[] {
  return code.statements.flatMap((statement) => {
    const { kind, variables, parent } = statement;
    if (kind !== 'simple') return [];
    const declarators = variables.map(({ name, end }) => ({ start: name.start, end }));
    return variables.map((variable, index) => ({
      variable,
      statement,
      uses: usesAsValue(code, variable, code.scopeOf(statement), parent?.kind === 'record'),
      removal: variables.length > 1 ? removeItem(declarators, index) : [removeStatement(statement)],
    }));
  });
}

export function usesAsValue(code: Code, { name }: Variable, scope: Span, isField = false): Mention[] {
  return code.usesOf(name, scope).filter((use) => isWord(use.node.text) && (isField || !isMember(use)));
}

/** Reading gives `value`, and `x.y = f()` becomes `f()`. */
export function eraseUses(uses: readonly Mention[], value: string): Edit {
  return uses.map((use) => {
    const [first, end] = [startOfAccess(use), endOfAccess(use)];
    const isWritten = ASSIGNMENTS.has(use.siblings[end]?.text ?? '');
    return replace(spanOf(use.siblings.slice(first, isWritten ? end + 1 : end)), isWritten ? [] : [value]);
  });
}

/** Removes a variable or a member of a struct, and every use of it. */
export function eraseVariables(code: Code): Edit[] {
  return declaredIn(code).flatMap(({ uses, removal }) =>
    ['0', '1'].map((value) => [...removal, ...eraseUses(uses, value)]),
  );
}

function replaceUses(uses: readonly Mention[], tokens: readonly string[]): Edit {
  return uses.map((use) => replace(spanOf(use.siblings.slice(startOfAccess(use), use.index + 1)), tokens));
}

/** Puts a variable's value, or the type that an alias stands for, where its name was. */
export function inlineVariables(code: Code): Edit[] {
  const variables = declaredIn(code).flatMap(({ variable: { initialiser, type }, statement, uses, removal }) => {
    const isAlias = begins(statement, 'typedef');
    const tokens = isAlias ? code.textOf(spanOf(withoutQualifiers(type))) : initialiser && asOperand(code, initialiser);
    return tokens ? [[...removal, ...replaceUses(uses, tokens)]] : [];
  });
  const aliases = code.statements.flatMap((statement) => {
    const [, name, sign, ...type] = begins(statement, 'using') ? contentOf(statement) : [];
    if (!name || sign?.text !== '=') return [];
    return [[remove(statement), ...replaceUses(code.usesOf(name), code.textOf(spanOf(type)))]];
  });
  return [...variables, ...aliases];
}

/** `x = f(); g(x);` to `g(f());`. */
export function inlineAssignments(code: Code): Edit[] {
  return code.statements.flatMap((statement) => {
    const [name, ...rest] = statement.kind === 'simple' && statement.variables.length === 0 ? contentOf(statement) : [];
    const sign = rest.findIndex(({ text }) => ASSIGNMENTS.has(text));
    if (!name || sign < 0) return [];
    const value = asOperand(code, rest.slice(sign + 1));
    const later = code.usesOf(name, { start: statement.end, end: functionAround(statement)?.end ?? code.end });
    const wholeUses = later.map((use) => spanOf(use.siblings.slice(use.index, endOfAccess(use))));
    const edits = [replaceUses(later, value), wholeUses.map((span) => replace(span, value))];
    return later.length > 0 ? edits.map((edit) => [removeStatement(statement), ...edit]) : [];
  });
}

/** Lets the first variable of a type stand in for a later one. */
export function mergeVariables(code: Code): Edit[] {
  const declared = declaredIn(code);
  const typeOf = ({ variable }: Declared): string | undefined => withoutQualifiers(variable.type)[0]?.text;
  return declared.flatMap((later) => {
    const first = declared.findLast((other) => other !== later && typeOf(other) === typeOf(later));
    return first
      ? [[...later.removal, ...later.uses.map(({ node }) => replace(node, [first.variable.name.text]))]]
      : [];
  });
}
