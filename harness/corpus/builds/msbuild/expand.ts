import path from 'node:path';
import { folderValue, type Trace } from '../trace.js';
import { folderOfPath, hasUnknown, joinPaths, partsOfPath, pathValue, protect, unknown } from '../values.js';

export interface Expansion {
  trace: Trace;
  /** By lower-case name. */
  properties: Map<string, string>;
  /** The project's folder, where relative paths start. */
  folder: string;
  /** The file in which the text stands. */
  file: string;
}

const STATIC_CALL = /^\[([\w.]+)\]::(\w+)(?:\((.*)\))?$/s;

/** The index of the parenthesis that closes the one at `open`. */
export function closingOf(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return -1;
}

function argumentsOf(text: string, context: Expansion): string[] {
  const args = [''];
  let [depth, quote] = [0, ''];
  for (const character of text) {
    if (depth === 0 && (quote ? character === quote : `'"\``.includes(character))) quote = quote ? '' : character;
    else if (character === ',' && depth === 0 && !quote) args.push('');
    else if (quote || depth > 0 || character !== ' ') args[args.length - 1] += character;
    if (character === '(' || character === ')') depth += character === '(' ? 1 : -1;
  }
  return args.map((argument) => expandProperties(argument, context));
}

/** A folder, and then each one above it. */
export function foldersUpFrom(start: string): string[] {
  const folders: string[] = [];
  for (let at = start; at !== '' && at !== folders.at(-1); at = folderOfPath(at)) folders.push(at);
  return folders;
}

export function folderAbove(start: string, name: string, { trace, folder }: Expansion): string {
  return foldersUpFrom(joinPaths(folder, start)).find((at) => trace.findFile(at, name) !== undefined) ?? '';
}

function staticValue(name: string, args: string[], context: Expansion): string | undefined {
  const [first = '', second = ''] = args;
  switch (name.toLowerCase()) {
    case 'getdirectorynameoffileabove':
      return folderAbove(first, second, context);
    case 'getpathoffileabove': {
      const folder = folderAbove(second || folderValue(context.file), first, context);
      return folder && `${folder}/${first}`;
    }
    case 'combine':
      return args.reduce(joinPaths, '');
    case 'getfullpath':
    case 'normalizepath':
      return args.reduce(joinPaths, context.folder) + (/[\\/]$/.test(args.at(-1) ?? '') ? '/' : '');
    case 'normalizedirectory':
      return `${args.reduce(joinPaths, context.folder)}/`;
    case 'ensuretrailingslash':
      return first.replace(/(?<=[^\\/])$/, '/');
    case 'getdirectoryname':
      return partsOfPath(first).folder.slice(0, -1);
    case 'getfilename':
      return partsOfPath(first).name;
    case 'getfilenamewithoutextension':
      return partsOfPath(first).stem;
    case 'valueordefault':
      return context.trace.assumptions.isEmpty(first) ? second : first;
    default:
      return undefined;
  }
}

function methodValue(
  value: string,
  name: string,
  [first = '', second = '']: string[],
  trace: Trace,
): string | undefined {
  const trimmed = (pattern: string): string =>
    value.replace(new RegExp(pattern.replaceAll('X', first ? `[${first.replace(/\W/g, '\\$&')}]` : '\\s'), 'g'), '');
  switch (name.toLowerCase()) {
    case 'tolower':
    case 'tolowerinvariant':
      return value.toLowerCase();
    case 'toupper':
    case 'toupperinvariant':
      return value.toUpperCase();
    case 'replace':
      trace.reserve(first ? value.split(first).length * second.length : 0);
      return first ? value.split(first).join(second) : value;
    case 'trim':
      return trimmed('^X+|X+$');
    case 'trimend':
      return trimmed('X+$');
    case 'contains':
      return String(value.includes(first));
    case 'startswith':
      return String(value.startsWith(first));
    case 'endswith':
      return String(value.endsWith(first));
    default:
      return undefined;
  }
}

function propertyValue(name: string, { properties, file, trace }: Expansion): string {
  const own: Record<string, string> = {
    msbuildthisfiledirectory: `${folderValue(file)}/`,
    msbuildthisfilefullpath: pathValue(file),
    msbuildthisfile: protect(path.basename(file)),
    msbuildthisfilename: protect(path.parse(file).name),
  };
  const key = name.toLowerCase();
  return trace.assumptions.apply(
    properties.get(key) ?? (Object.hasOwn(own, key) ? own[key] : undefined) ?? unknown(`$(${name})`),
  );
}

/** What stands between `$(` and `)`: a property, with any methods, or a static function. */
function valueOf(expression: string, context: Expansion): string {
  const [, type, method = '', args = ''] = STATIC_CALL.exec(expression) ?? [];
  if (type) return staticValue(method, argumentsOf(args, context), context) ?? unknown(`$(${expression})`);
  const name = /^[\w-]*/.exec(expression)?.[0] ?? '';
  let value: string | undefined = propertyValue(name, context);
  for (let rest = expression.slice(name.length); rest && value !== undefined;) {
    const call = /^\.(\w+)\(/.exec(rest);
    const end = call ? closingOf(rest, call[0].length - 1) : -1;
    if (!call || end < 0 || hasUnknown(value)) return unknown(`$(${expression})`);
    value = methodValue(value, call[1] ?? '', argumentsOf(rest.slice(call[0].length, end), context), context.trace);
    rest = rest.slice(end + 1);
  }
  return value ?? unknown(`$(${expression})`);
}

export function expandProperties(text: string, context: Expansion): string {
  const { trace } = context;
  let expanded = '';
  let from = 0;
  for (let start = text.indexOf('$('); start >= 0; start = text.indexOf('$(', from)) {
    const end = closingOf(text, start + 1);
    if (end < 0) break;
    const value = trace.blocks.inside(() => valueOf(text.slice(start + 2, end).trim(), context));
    expanded = trace.counted(expanded + text.slice(from, start) + value);
    from = end + 1;
  }
  return expanded + text.slice(from);
}

/** `%3B` is a semicolon that parts no list. */
export function unescaped(text: string): string {
  return text.replace(/%([2-7][0-9a-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function listOf(text: string): string[] {
  return text.split(';').flatMap((entry) => entry.trim() || []);
}
