import { startOfAccess, type Code } from '../hlsl/code.js';
import { parametersOf, type Signature } from '../hlsl/declarations.js';
import { begins, contentOf, descendantsOf, type Statement } from '../hlsl/statements.js';
import { contains, isGroup, itemsOf, spanOf, type Group, type Node, type Span } from '../hlsl/tree.js';
import { applySplices, asOperand, remove, removeItem, replace, withoutQualifiers, type Edit } from './edit.js';
import { eraseUses, usesAsValue } from './variables.js';

type Definition = Statement & { signature: Signature; body: Group };

interface Call extends Span {
  arguments: Node[][];
}

function definitionsOf(code: Code): Definition[] {
  return code.statements.filter((statement): statement is Definition => Boolean(statement.signature && statement.body));
}

/** A prototype looks like a call, so it loses a parameter with them. */
function callsOf(code: Code, { signature }: Definition): Call[] {
  return code.usesOf(signature.name).flatMap((use) => {
    const { siblings, index } = use;
    const list = siblings[index + (isGroup(siblings[index + 1], '<') ? 2 : 1)];
    if (!isGroup(list, '(')) return [];
    return [{ start: siblings[startOfAccess(use)]?.start ?? 0, end: list.end, arguments: itemsOf(list.children) }];
  });
}

/** Removes a parameter and the argument of each call. Its uses become zero, or those of a variable. */
export function removeParameters(code: Code): Edit[] {
  return definitionsOf(code).flatMap((definition) => {
    const { signature, body } = definition;
    const calls = callsOf(code, definition);
    const items = itemsOf(signature.parameters.children).map(spanOf);
    const edits = parametersOf(signature).map((parameter, index) => {
      const removal = [items, ...calls.map((call) => call.arguments.map(spanOf))].flatMap((list) =>
        removeItem(list, index),
      );
      const uses = parameter ? usesAsValue(code, parameter, body) : [];
      if (!parameter || uses.length === 0) return [removal];
      const declaration = code.textOf(spanOf([...withoutQualifiers(parameter.type), parameter.name]));
      const asGlobal = replace({ start: definition.start, end: definition.start }, [...declaration, ';']);
      return [
        [...removal, ...eraseUses(uses, '0')],
        [...removal, asGlobal],
      ];
    });
    return edits.reverse().flat();
  });
}

/** Makes a function return nothing. What it returned is still computed. */
export function removeResults(code: Code): Edit[] {
  return definitionsOf(code).flatMap((definition) => {
    const { type, suffix } = definition.signature;
    const result = withoutQualifiers(type);
    if (result.length === 0) return [];
    const returns = descendantsOf(definition).filter((statement) => begins(statement, 'return'));
    const head = [replace(spanOf(result), ['void']), remove(spanOf(suffix))];
    return [[...head, ...returns.map(({ start }) => remove({ start, end: start + 1 }))]];
  });
}

/** The caller may have variables of the same names. */
function renameLocals(code: Code, definition: Definition): Edit {
  const taken = new Set(code.tokens);
  return descendantsOf(definition)
    .flatMap(({ variables }) => variables)
    .flatMap((local) => {
      let fresh = local.name.text;
      while (taken.has(fresh)) fresh += '_';
      const uses = usesAsValue(code, local, definition.body).map(({ node }) => node);
      return [local.name, ...uses].map((node) => replace(node, [fresh]));
    });
}

function inlineCall(code: Code, definition: Definition, call: Call): Edit {
  const { signature, body, children } = definition;
  const substitutions = parametersOf(signature).flatMap((parameter, index) => {
    const argument = call.arguments[index] ?? parameter?.initialiser;
    if (!parameter || !argument) return [];
    return usesAsValue(code, parameter, body).map(({ node }) => replace(node, asOperand(code, argument)));
  });
  const splices = [...substitutions, ...renameLocals(code, definition)];
  const last = children.at(-1);
  const result = last && begins(last, 'return') ? contentOf(last).slice(1) : [];
  const steps = applySplices(code.tokens, splices, spanOf(result.length > 0 ? children.slice(0, -1) : children));
  const value = applySplices(code.tokens, splices, spanOf(result));
  const { start } = code.statementAt(call) ?? call;
  return [replace({ start, end: start }, steps), replace(call, value.length > 0 ? asOperand(code, result, value) : [])];
}

/** Replaces every call of a function by its body. */
export function inlineFunctions(code: Code): Edit[] {
  return definitionsOf(code).flatMap((definition) => {
    const others = code.statements.filter(
      ({ name, kind }) => kind === 'function' && name?.text === definition.name?.text,
    );
    const isHead = (call: Call): boolean => others.some(({ name }) => name !== undefined && contains(call, name));
    const calls = callsOf(code, definition).filter((call) => !isHead(call) && !contains(definition, call));
    if (calls.length === 0) return [];
    const prototypes = others.filter(({ body }) => !body);
    return [
      [...[definition, ...prototypes].map(remove), ...calls.flatMap((call) => inlineCall(code, definition, call))],
    ];
  });
}
