import type { Code } from '../hlsl/code.js';
import { isNumber, isString, tokenize } from '../hlsl/tokens.js';
import { insideOf, isGroup, itemsOf, siblingLists, spanOf, treeOf, type Node } from '../hlsl/tree.js';
import { applySplices, remove, removeItem, replace, type Edit } from './edit.js';

const LONGEST_RUN = 4;

/** The stage that needs no other attribute, no input and no output. */
const PLAINEST_STAGE = tokenize('[shader("pixel")]');

function itemRemovals(lists: readonly Node[][]): Edit[] {
  return lists.flatMap((siblings) => {
    const items = siblings.some(({ text }) => text === ';') ? [] : itemsOf(siblings).map(spanOf);
    return items.map((_, index) => removeItem(items, index)).reverse();
  });
}

/** Removes attributes, semantics, registers, array sizes and template arguments. */
export function removeAnnotations(code: Code): Edit[] {
  return code.lists().flatMap((siblings) =>
    siblings.flatMap((node, index) => {
      if (isGroup(node, '[<')) return [[remove(node)]];
      const length = isGroup(siblings[index + 2], '(') ? 3 : 2;
      return node.text === ':' ? [[remove(spanOf(siblings.slice(index, index + length)))]] : [];
    }),
  );
}

export function removeItems(code: Code): Edit[] {
  return itemRemovals(code.lists().slice(1));
}

export function simplifyStages(code: Code): Edit[] {
  return code.statements.flatMap(({ nodes, signature }) => {
    const attributes = nodes.filter((node) => isGroup(node, '['));
    const hasStage = attributes.some(({ children }) => /^shader$/i.test(children[0]?.text ?? ''));
    if (!signature || !hasStage) return [];
    const stage = replace(spanOf(attributes), PLAINEST_STAGE);
    return [[stage, remove(insideOf(signature.parameters))], [stage]];
  });
}

/** A root signature is a list of nested lists, and a list of exports is parted by semicolons. */
function shorterStrings(text: string): string[] {
  const tokens = tokenize(text.slice(text.indexOf('"') + 1, -1));
  const lists = itemRemovals(siblingLists(treeOf(tokens))).map((edit) => applySplices(tokens, edit).join(''));
  const spaced = lists.map((list) => list.replaceAll(',', ', '));
  const names = tokens.includes(';') ? tokens.filter((token) => token !== ';') : [];
  return ['', ...spaced, ...names].map((content) => `"${content}"`);
}

/** Makes numbers 0 or 1, joins neighbouring strings, and shortens each. */
export function simplifyLiterals(code: Code): Edit[] {
  return code.tokens.flatMap((token, start) => {
    const next = code.tokens[start + 1] ?? '';
    if (isString(token) && next.startsWith('"')) {
      return [[replace({ start, end: start + 2 }, [token.slice(0, -1) + next.slice(1)])]];
    }
    const simpler = isNumber(token) ? ['0', '1'] : isString(token) ? shorterStrings(token) : [];
    return simpler.map((literal) => [replace({ start, end: start + 1 }, [literal])]);
  });
}

/** Knows no grammar, and so finds what the other passes do not foresee. */
export function removeRuns(code: Code): Edit[] {
  return code.lists().flatMap((siblings) =>
    siblings.flatMap((node, index) => {
      const lengths = Array.from({ length: Math.min(LONGEST_RUN, siblings.length - index) }, (_, more) => more + 1);
      const runs = lengths.reverse().map((length) => [remove(spanOf(siblings.slice(index, index + length)))]);
      return isGroup(node, '({') ? [...runs, [replace(node, code.textOf(insideOf(node)))]] : runs;
    }),
  );
}
