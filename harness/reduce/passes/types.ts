import { endOfAccess, startOfAccess, type Code } from '../hlsl/code.js';
import { namesOf } from '../hlsl/statements.js';
import { isNumericType, isWord, tokenize } from '../hlsl/tokens.js';
import { contains, insideOf, isGroup, itemsOf, spanOf, type Node, type Span } from '../hlsl/tree.js';
import { remove, replace, withoutQualifiers, type Edit } from './edit.js';

const SCALARS = ['int', 'float'];

const SIMPLER_RESOURCES: [RegExp, string[]][] = [
  [/^(RW|RasterizerOrdered)\w*(Buffer|Texture)/, tokenize('RWBuffer<int>')],
  [/^(StructuredBuffer|Texture)/, ['Buffer']],
  [/^Texture/, ['Texture2D']],
];

/** `float4` to `int`, and the like: everywhere at once, then in each place. */
export function simplifyTypes(code: Code): Edit[] {
  const places = (type: string): Span[] =>
    code.tokens.flatMap((token, start) => (token === type ? [{ start, end: start + 1 }] : []));
  return [...new Set(code.tokens)].filter(isNumericType).flatMap((type) =>
    SCALARS.flatMap((scalar) => {
      const splices = places(type).map((place) => replace(place, [scalar]));
      return [splices, ...splices.map((splice) => [splice])];
    }),
  );
}

/** Makes a resource the plainest of its class. Its indices and the fields after them may have to go with that. */
export function simplifyResources(code: Code): Edit[] {
  return code.statements
    .flatMap(({ variables }) => variables)
    .flatMap(({ name, type }) => {
      const written = withoutQualifiers(type);
      const indices = code.usesOf(name).flatMap((use) => {
        const access = use.siblings.slice(use.index + 1, endOfAccess(use));
        return isGroup(access[0], '[') ? [replace(spanOf(access), ['[', '0', ']'])] : [];
      });
      return SIMPLER_RESOURCES.filter(([pattern]) => pattern.test(written[0]?.text ?? '')).flatMap(([, simpler]) => {
        const retyped = replace(spanOf(written), simpler);
        return [[retyped, ...indices], [retyped]];
      });
    });
}

/** Each mention of a type, with its template arguments. */
function mentionsOfType(code: Code, name: Node): Span[] {
  return code
    .usesOf(name)
    .map(({ node, siblings, index }) =>
      spanOf([node, ...siblings.slice(index + 1, index + 2).filter((next) => isGroup(next, '<'))]),
    );
}

/** Replaces a struct by a scalar or by the type of its only member, or turns its members into globals. */
export function dissolveRecords(code: Code): Edit[] {
  return code.statements.flatMap((record) => {
    const { kind, name, body, children } = record;
    if (kind !== 'record' || !name || !body) return [];
    const accesses = children
      .flatMap(namesOf)
      .flatMap((member) => code.usesOf(member))
      .filter((use) => startOfAccess(use) < use.index);
    const retype = (type: string[]): Edit => mentionsOfType(code, name).map((span) => replace(span, type));
    const fieldTypes = children.flatMap(({ variables }) => variables.map(({ type }) => withoutQualifiers(type)));
    const types = [...fieldTypes.slice(0, 1).map((type) => code.textOf(spanOf(type))), ['int']];
    const withoutMembers = accesses.map(({ node }) => remove({ start: node.start - 1, end: node.end }));
    const withoutOwners = accesses.map((use) => remove(spanOf(use.siblings.slice(startOfAccess(use), use.index))));
    const { start, end } = insideOf(body);
    const shell = [remove({ start: record.start, end: start }), remove({ start: end, end: record.end })];
    return [
      ...types.map((type) => [remove(record), ...retype(type), ...withoutMembers]),
      [...shell, ...withoutOwners, ...retype(['int'])],
    ];
  });
}

/** Turns a template into one of its instances. */
export function instantiateTemplates(code: Code): Edit[] {
  return code.statements.flatMap((statement) => {
    const { nodes, name } = statement;
    const place = nodes.findIndex(({ text }) => text === 'template');
    const list = nodes[place + 1];
    if (place < 0 || !name || !isGroup(list, '<')) return [];
    const parameters = itemsOf(list.children).map((item) => {
      const sign = item.findIndex(({ text }) => text === '=');
      return item[(sign < 0 ? item.length : sign) - 1];
    });
    const given = code.usesOf(name).flatMap(({ siblings, index }) => siblings.slice(index + 1, index + 2));
    const lists = given.filter((node) => isGroup(node, '<'));
    // Arguments that are deduced are not written anywhere, so the types that the shader mentions are tried.
    const guesses = [...new Set([...SCALARS, ...code.tokens.filter(isNumericType)])];
    const instances = [
      ...lists.map(({ children }) => itemsOf(children).map((item) => code.textOf(spanOf(item)))),
      ...guesses.map((type) => parameters.map(() => [type])),
    ];
    const head = { start: list.start - 1, end: list.end };
    return instances.map((values) => [
      remove(head),
      ...lists.map(remove),
      ...parameters.flatMap((parameter, index) =>
        (parameter && isWord(parameter.text) ? code.usesOf(parameter, statement) : [])
          .filter(({ node }) => !contains(head, node))
          .map(({ node }) => replace(node, values[index] ?? ['int'])),
      ),
    ]);
  });
}
