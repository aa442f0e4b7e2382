import { isName, type Tokens } from './preprocessor/lexer.js';

/** A parameter, a function's result, or a member of a structure. */
export interface Variable {
  type: string;
  /** In upper case. */
  semantic?: string;
  modifiers: Tokens;
}

export interface Definition {
  name: string;
  /** By name in lower case, each with its first argument, unquoted. */
  attributes: [name: string, argument: string][];
  result: Variable;
  parameters: Variable[];
  body: Tokens;
  /** It is in a namespace or is a template, so `-E` cannot name it. */
  isNested: boolean;
}

/** What preprocessed code declares outside every function. */
export interface Declarations {
  functions: Definition[];
  /** The members of each structure. A base or the target of a `typedef` is a member with no semantic. */
  types: [name: string, members: Variable[]][];
  hasSubobjects: boolean;
}

const SUBOBJECT =
  /^(?:StateObjectConfig|(?:Global|Local)RootSignature|SubobjectToExportsAssociation|Raytracing(?:Shader|Pipeline)Config1?|(?:Triangle|ProceduralPrimitive)HitGroup)$/;
const NOT_SEMANTICS = new Set(['register', 'packoffset', 'read', 'write']);
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['<', '>'],
]);

/** The place of the bracket that closes the one at `start`, or the end. */
function closing(tokens: Tokens, start: number): number {
  const opener = tokens[start] ?? '';
  const closer = CLOSERS.get(opener);
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const token = tokens[index];
    if (token === opener) depth++;
    else if (token === closer) depth--;
    else if (token === '>>' && opener === '<') depth -= 2;
    if (depth <= 0) return index;
  }
  return tokens.length;
}

/** Splits at a separator outside all brackets. Of what is in brackets, only the opening one stays. */
function split(tokens: Tokens, separator: string): string[][] {
  const parts: string[][] = [[]];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] ?? '';
    if (token === separator) parts.push([]);
    else parts.at(-1)?.push(token);
    if (CLOSERS.has(token) && tokens[index - 1] !== 'operator') index = closing(tokens, index);
    // A method ends without a semicolon.
    if (token === '{' && separator === ';') parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

function before(tokens: Tokens, end: string): Tokens {
  const index = tokens.indexOf(end);
  return index < 0 ? tokens : tokens.slice(0, index);
}

function variableOf(declaration: Tokens): Variable {
  const tokens = before(declaration, '=');
  const words = before(tokens, ':').filter(isName);
  const semantic = tokens.find((word, index) => tokens[index - 1] === ':' && isName(word) && !NOT_SEMANTICS.has(word));
  return { type: words.at(-2) ?? words[0] ?? '', semantic: semantic?.toUpperCase(), modifiers: words.slice(0, -2) };
}

function membersOf(body: Tokens): Variable[] {
  return split(body, ';')
    .filter((member) => !before(member, ':').some((token) => ['(', '{', 'static', 'typedef', 'using'].includes(token)))
    .flatMap((member) => {
      const declarators: string[][] = [[]];
      for (const token of member) {
        if (token === ',') declarators.push([]);
        else declarators.at(-1)?.push(token);
      }
      const variables = declarators.map(variableOf);
      return variables.map((variable) => ({ ...variable, type: variables[0]?.type ?? '' }));
    });
}

function attributesIn(tokens: Tokens): Definition['attributes'] {
  const attributes: Definition['attributes'] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token === '(') index = closing(tokens, index);
    if (!isName(token)) continue;
    const argument = tokens[index + 1] === '(' ? (tokens[index + 2] ?? '') : '';
    attributes.push([token.toLowerCase(), argument.replaceAll('"', '')]);
  }
  return attributes;
}

function definitionOf(head: Tokens, body: Tokens, isInNamespace: boolean): Definition | undefined {
  const words: string[] = [];
  let attributes: Definition['attributes'] = [];
  let found: { words: Tokens; start: number; end: number } | undefined;
  for (let index = 0; index < head.length && head[index] !== ':'; index++) {
    const token = head[index] ?? '';
    if (token === '=') return undefined;
    const end = CLOSERS.has(token) ? closing(head, index) : index;
    if (token === '[') attributes = attributes.concat(attributesIn(head.slice(index + 1, end)));
    // Parentheses before the last belong to a macro from an include that was not found.
    else if (token === '(') found = { words: words.splice(0), start: index + 1, end };
    else if (isName(token) || token === '::') words.push(token);
    index = end;
  }
  const name = found?.words.at(-1);
  if (!found || !isName(name) || found.words.length < 2) return undefined;
  const parameters = split(head.slice(found.start, found.end), ',').map(variableOf);
  return {
    name,
    attributes,
    result: variableOf([...found.words, ...head.slice(found.end + 1)]),
    parameters: parameters.filter(({ type }) => type !== 'void'),
    body,
    isNested: isInNamespace || found.words.includes('template') || found.words.at(-2) === '::',
  };
}

const typeNamed = (type: string): Variable => ({ type, modifiers: [] });

function declarationsOf(tokens: Tokens): Declarations {
  const declared: Declarations = { functions: [], types: [], hasSubobjects: false };
  let namespaces = 0;
  let start = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token === '(' || token === '[') index = closing(tokens, index);
    if (token !== '{' && token !== '}' && token !== ';') continue;
    const head = tokens.slice(start, index);
    const [outer = []] = split(head, ';');
    const words = outer.filter(isName);
    if (token === '}') namespaces = Math.max(namespaces - 1, 0);
    else if (token === ';') {
      if (words[0] === 'typedef') declared.types.push([words.at(-1) ?? '', [typeNamed(words.at(-2) ?? '')]]);
      if (words[0] === 'using' && outer[2] === '=')
        declared.types.push([words[1] ?? '', [typeNamed(words.at(-1) ?? '')]]);
    } else if (words[0] === 'namespace') namespaces++;
    else {
      const end = closing(tokens, index);
      const body = tokens.slice(index + 1, end);
      const keyword = words.findIndex((word) => word === 'struct' || word === 'class');
      if (keyword >= 0 && !outer.includes('(')) {
        const members = [...(outer.includes(':') ? [typeNamed(words.at(-1) ?? '')] : []), ...membersOf(body)];
        const names = [words[keyword + 1], words[0] === 'typedef' ? tokens[end + 1] : undefined];
        for (const name of names.filter(isName)) declared.types.push([name, members]);
      } else {
        const definition = definitionOf(head, body, namespaces > 0);
        if (definition) declared.functions.push(definition);
        declared.hasSubobjects ||= SUBOBJECT.test(words[0] ?? '');
      }
      index = end;
    }
    start = index + 1;
  }
  return declared;
}

// A header's code is the same array for every source that includes it, so it is read once.
const depthChanges = new WeakMap<Tokens, number>();
const readRuns = new WeakMap<Tokens, { run: readonly Tokens[]; declared: Declarations }>();

function depthChangeOf(stretch: Tokens): number {
  const change =
    depthChanges.get(stretch) ?? stretch.reduce((sum, token) => sum + Number(token === '{') - Number(token === '}'), 0);
  depthChanges.set(stretch, change);
  return change;
}

function declarationsOfRun(run: readonly Tokens[]): Declarations {
  const [first = []] = run;
  const earlier = readRuns.get(first);
  if (earlier?.run.length === run.length && earlier.run.every((stretch, index) => stretch === run[index])) {
    return earlier.declared;
  }
  const tokens: string[] = [];
  for (const stretch of run) for (const token of stretch) tokens.push(token);
  const declared = declarationsOf(tokens);
  readRuns.set(first, { run, declared });
  return declared;
}

export function declarationsIn(stretches: readonly Tokens[]): Declarations {
  const parts: Declarations[] = [];
  let start = 0;
  let depth = 0;
  stretches.forEach((stretch, index) => {
    depth += depthChangeOf(stretch);
    const endsDeclaration = depth <= 0 && (stretch.at(-1) === ';' || stretch.at(-1) === '}');
    if (!endsDeclaration && index < stretches.length - 1) return;
    parts.push(declarationsOfRun(stretches.slice(start, index + 1)));
    [start, depth] = [index + 1, 0];
  });
  return {
    functions: parts.flatMap(({ functions }) => functions),
    types: parts.flatMap(({ types }) => types),
    hasSubobjects: parts.some(({ hasSubobjects }) => hasSubobjects),
  };
}
