import path from 'node:path';
import { splitResponseFile } from '../../../dxc/arguments.js';
import { linesOf } from '../../corpus.js';
import { calculate } from '../arithmetic.js';
import { folderOfPath, hasUnknown, joinPaths, partsOfPath, patternOf, unknown } from '../values.js';
import { byKeyword, isFalse, listOf, type Scope } from './scope.js';
import { list, string, type Command } from './text-commands.js';

const OPTION_OF_SHADERS = /shader|hlsl|dxc|dxil|d3d|dx1|directx|sample|example|demo|ray|mesh/i;

const sourceFolder = (scope: Scope): string => scope.get('CMAKE_CURRENT_SOURCE_DIR');
const relative = (from: string, to: string): string => path.posix.relative(`/${from}`, `/${to}`);

const set: Command = ([name = '', ...rest], scope) => {
  const cache = rest.indexOf('CACHE');
  if (cache >= 0) {
    const value = rest.slice(0, cache).join(';');
    const isForced = rest.includes('FORCE') || rest.includes('INTERNAL');
    if (isForced) scope.cache.set(name, value);
    else if (rest[cache + 1] === 'BOOL') option([name, '', value], scope);
    // An empty entry is there for the user to fill in.
    else if (!scope.cache.has(name) && value) scope.cache.set(name, value);
  } else if (rest.at(-1) === 'PARENT_SCOPE') scope.parent?.set(name, rest.slice(0, -1));
  else scope.set(name, rest.length > 0 ? rest : null);
};

/** It is read with its default, and once more the other way if that may bear on shaders. */
const option: Command = ([name = '', , value = 'OFF'], scope) => {
  if (typeof scope.find(name) === 'string') return;
  const { assumptions } = scope.trace;
  const isOn = !isFalse(value);
  assumptions.isCurious = !isOn || OPTION_OF_SHADERS.test(name);
  scope.cache.set(name, assumptions.holds(`option ${name}`, isOn, `${name}=${isOn ? 'OFF' : 'ON'}`) ? 'ON' : 'OFF');
  assumptions.isCurious = true;
};

const file: Command = ([verb = '', ...rest], scope) => {
  const [first = '', second = '', third = ''] = rest;
  const { trace } = scope;
  const after = (keyword: string): string | undefined =>
    rest.includes(keyword) ? rest[rest.indexOf(keyword) + 1] : undefined;
  if (verb.startsWith('GLOB')) {
    const base = after('RELATIVE');
    const found = rest
      .slice(1)
      // Listing a project's C++ would take most of the time, and has no bearing on shaders.
      .filter((word) => word !== base && /[*?.]/.test(word) && !/\.(?:[ch](?:pp|xx)?|cc|inl|mm?|cu)$/.test(word))
      .map((word) => partsOfPath(joinPaths(sourceFolder(scope), word)))
      .flatMap(({ folder, name }) =>
        verb === 'GLOB' ? trace.glob('', folder + name) : trace.glob('', `${folder}**/${name}`, 'files'),
      );
    scope.set(first, base === undefined ? found : found.map((one) => relative(base, one)));
  } else if (verb === 'RELATIVE_PATH') scope.set(first, relative(second, third));
  else if (/^TO_\w+_PATH$/.test(verb)) scope.set(second, first);
  else if (verb === 'REAL_PATH') scope.set(second, joinPaths(sourceFolder(scope), first));
  else if (verb === 'STRINGS' || verb === 'READ') {
    const found = /\.(?:txt|cfg|csv|lst|list|hlsl)$/i.test(first)
      ? trace.findFile(sourceFolder(scope), first)
      : undefined;
    const text = found === undefined ? unknown(`the text of ${partsOfPath(first).name}`) : trace.read(found);
    const wanted = patternOf(after('REGEX') ?? '.');
    const lines = (): string[] =>
      linesOf(text).flatMap((line) => (wanted.test(line) ? line.replaceAll(';', '\\;') : []));
    scope.set(second, verb === 'READ' ? text : lines());
  }
};

function componentOf(written: string, component: string, base: string): string {
  const { name, stem, extension } = partsOfPath(written);
  const short = name.replace(/(?<=.)\..*/, '');
  if (/^(?:DIRECTORY|PATH|PARENT_PATH)$/.test(component))
    return folderOfPath(written) || (hasUnknown(written) ? written : '');
  const components = new Map([
    ...Object.entries({ NAME: name, FILENAME: name, NAME_WE: short, STEM: short, NAME_WLE: stem, LAST_EXT: extension }),
    ...Object.entries({ EXT: name.slice(short.length), EXTENSION: name.slice(short.length) }),
  ]);
  return components.get(component) ?? joinPaths(base, written);
}

const cmakePath: Command = ([verb, name = '', ...rest], scope) => {
  const groups = byKeyword(rest, ['OUTPUT_VARIABLE', 'BASE_DIRECTORY', 'NORMALIZE', 'LAST_ONLY']);
  const operands = ['', 'NORMALIZE', 'LAST_ONLY'].flatMap((keyword) => groups.get(keyword) ?? []);
  const [first = ''] = operands;
  const value = scope.find(name) ?? '';
  const base = groups.get('BASE_DIRECTORY')?.[0] ?? sourceFolder(scope);
  const into = groups.get('OUTPUT_VARIABLE')?.[0] ?? name;
  const { folder, stem } = partsOfPath(value);
  const last = new Map(groups.has('LAST_ONLY') ? Object.entries({ STEM: 'NAME_WLE', EXTENSION: 'LAST_EXT' }) : []);
  if (verb === 'GET') scope.set(operands.at(-1) ?? '', componentOf(scope.get(name), last.get(first) ?? first, base));
  else if (verb === 'SET') scope.set(name, first);
  else if (verb === 'APPEND') scope.set(into, operands.reduce(joinPaths, value));
  else if (verb === 'ABSOLUTE_PATH') scope.set(into, joinPaths(base, value));
  else if (verb === 'RELATIVE_PATH') scope.set(into, relative(base, value));
  else if (verb === 'NORMAL_PATH') scope.set(into, joinPaths('', value));
  else if (verb === 'NATIVE_PATH') scope.set(first, value);
  else if (verb?.endsWith('_EXTENSION')) scope.set(into, folder + stem + first.replace(/^(?=[^.])/, '.'));
};

const parseArguments: Command = (args, scope) => {
  const fromArgv = args[0] === 'PARSE_ARGV';
  const [prefix = '', flags = '', single = '', multiple = '', ...given] = fromArgv ? args.slice(2) : args;
  const count = Math.min(Number(scope.find('ARGC')), 65_536);
  const words = fromArgv
    ? Array.from({ length: count }, (_, index) => scope.get(`ARGV${index}`)).slice(Number(args[1]))
    : given.flatMap(listOf);
  const groups = byKeyword(words, listOf([flags, single, multiple].join(';')).filter(Boolean));
  const assign = (keyword: string, values: readonly string[] = []): void =>
    scope.set(`${prefix}_${keyword}`, values.length > 0 ? values : null);
  for (const keyword of listOf(flags)) assign(keyword, [groups.has(keyword) ? 'TRUE' : 'FALSE']);
  for (const keyword of listOf(single)) assign(keyword, groups.get(keyword)?.splice(0, 1));
  for (const keyword of listOf(multiple)) assign(keyword, groups.get(keyword)?.splice(0));
  assign('UNPARSED_ARGUMENTS', [...groups.values()].flat());
};

/** The commands that compute values. */
export const COMMANDS = new Map<string, Command>(
  Object.entries({
    ...{ set, option, list, string, file, cmake_dependent_option: option, cmake_path: cmakePath },
    cmake_parse_arguments: parseArguments,
    unset: ([name = '', where], scope) => (where === 'CACHE' ? void scope.cache.delete(name) : scope.set(name, null)),
    math: ([, name = '', expression = ''], scope) => {
      const value = calculate(expression);
      scope.set(name, Number.isFinite(value) ? String(value) : unknown(expression));
    },
    get_filename_component: ([name = '', written = '', component = '', , base], scope) =>
      scope.set(name, componentOf(written, component, base ?? sourceFolder(scope))),
    separate_arguments: ([name = '', ...rest], scope) =>
      scope.set(name, splitResponseFile(rest.length > 1 ? (rest.at(-1) ?? '') : (scope.find(name) ?? ''))),
    find_program: ([name = '', ...rest], scope) => {
      const isOpen = isFalse(scope.find(name) ?? '') || hasUnknown(scope.get(name));
      if (isOpen) scope.cache.set(name, rest.find((word) => word !== 'NAMES') ?? name);
    },
    project: ([name = ''], scope) => {
      scope.set('PROJECT_NAME', name);
      scope.set('PROJECT_SOURCE_DIR', sourceFolder(scope));
      scope.cache.set(`${name}_SOURCE_DIR`, sourceFolder(scope));
    },
  } satisfies Record<string, Command>),
);
