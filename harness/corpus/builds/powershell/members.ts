import type { Trace } from '../trace.js';
import { folderOfPath, hasUnknown, joinPaths, literalSource, partsOfPath, patternOf, unknown } from '../values.js';
import { Table, fileAt, itemsOf, textOf, unwrapped, type Value } from './values.js';

/** `$a.Name` and `$a[0]`. */
export function propertyOf(of: Value, name: Value, trace: Trace): Value {
  const inner = (owner: Value, member: Value): Value => trace.blocks.inside(() => propertyOf(owner, member, trace));
  trace.step();
  if (Array.isArray(name)) return name.map((one) => inner(of, one));
  const key = textOf(name, trace).toLowerCase();
  if (of instanceof Table) {
    if (of.has(key)) return of.get(key)?.value ?? null;
    if (key === 'keys' || key === 'values')
      return [...of.values()].map((entry) => (key === 'keys' ? entry.key : entry.value));
    return key === 'count' ? of.size : null;
  }
  if (typeof of === 'string' && hasUnknown(of))
    return /^(?:path|fullname|source)$/.test(key) ? of : unknown(`${of}.${key}`);
  if (key === 'count' || key === 'length')
    return typeof of === 'string' && key === 'length' ? of.length : itemsOf(of).length;
  if (typeof name === 'number') return (typeof of === 'string' ? of.at(name) : itemsOf(of).at(name)) ?? null;
  if (typeof of === 'string') return fileAt(of).get(key)?.value ?? null;
  return Array.isArray(of) ? unwrapped(of.flatMap((item) => itemsOf(inner(item, name)))) : null;
}

function stringMethod(text: string, name: string, args: string[], trace: Trace): Value | undefined {
  const [first = '', second = ''] = args;
  const characters = args.length > 0 ? `(?:${[...args.join('')].map(literalSource).join('|')})` : '\\s';
  const methods: Record<string, () => Value> = {
    tostring: () => text,
    tolower: () => text.toLowerCase(),
    toupper: () => text.toUpperCase(),
    trim: () => text.replace(patternOf(`^${characters}+|${characters}+$`, 'g'), ''),
    trimstart: () => text.replace(patternOf(`^${characters}+`), ''),
    trimend: () => text.replace(patternOf(`${characters}+$`), ''),
    replace: () => (first ? trace.replace(text, patternOf(literalSource(first), 'g'), () => second) : text),
    split: () => text.split(patternOf(first ? literalSource(first) : '\\s')),
    contains: () => text.includes(first),
    startswith: () => text.startsWith(first),
    endswith: () => text.endsWith(first),
    equals: () => trace.assumptions.equals(text, first),
    indexof: () => text.indexOf(first),
    lastindexof: () => text.lastIndexOf(first),
    substring: () =>
      hasUnknown(text) ? text : text.slice(Number(first)).slice(0, second ? Number(second) : undefined),
  };
  const key = name.replace(/invariant$/, '');
  return Object.hasOwn(methods, key) ? methods[key]?.() : undefined;
}

/** `[IO.Path]::Combine(...)` and its like, known by the method's name alone. */
export function staticMethod(name: string, values: Value[], cwd: string, trace: Trace): Value {
  const args = values.map((value) => textOf(value, trace));
  const [first = '', second = ''] = args;
  const { folder, name: fileName, stem, extension } = partsOfPath(first);
  const methods: Record<string, () => Value> = {
    combine: () => args.reduce(joinPaths, ''),
    getfullpath: () => joinPaths(cwd, first),
    getfilename: () => fileName,
    getfilenamewithoutextension: () => stem,
    getextension: () => extension,
    getdirectoryname: () => folderOfPath(first),
    changeextension: () => folder + stem + second.replace(/^(?=[^.])/, '.'),
    isnullorempty: () => trace.assumptions.isEmpty(first),
    isnullorwhitespace: () => trace.assumptions.isEmpty(first.trim()),
    new: () => [],
  };
  return Object.hasOwn(methods, name) ? (methods[name]?.() ?? null) : unknown(`${name}()`);
}

export function methodOf(of: Value, name: string, args: Value[], trace: Trace): Value {
  const [first = null, second = null] = args;
  if (Array.isArray(of)) {
    if (name === 'contains') return of.includes(first);
    if (name !== 'add' && name !== 'addrange') return of;
    trace.step(itemsOf(first).length);
    for (const item of name === 'add' ? [first] : [...itemsOf(first)]) of.push(item);
    return null;
  }
  if (of instanceof Table && of.text === undefined) {
    if (name === 'getenumerator')
      return [...of.values()].map(({ key, value }) => Table.of({ Key: key, Name: key, Value: value }));
    if (name === 'add') of.put(textOf(first, trace), second);
    return name.startsWith('contains')
      ? of.has(textOf(first, trace).toLowerCase())
      : name === 'clone'
        ? new Table(of)
        : null;
  }
  return (
    stringMethod(
      textOf(of, trace),
      name,
      args.map((value) => textOf(value, trace)),
      trace,
    ) ?? unknown(`${name}()`)
  );
}
