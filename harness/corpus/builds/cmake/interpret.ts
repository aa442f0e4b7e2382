import type { Site } from '../command.js';
import type { BuildFile } from '../kinds.js';
import { folderValue, type Interpreter, type Trace } from '../trace.js';
import { partsOfPath, pathValue, unknown } from '../values.js';
import { COMMANDS } from './commands.js';
import { conditionHolds } from './conditions.js';
import type { Invocation } from './parse.js';
import { Scope, byKeyword } from './scope.js';
import { ShaderCommands } from './shaders.js';
import { Tree } from './tree.js';

interface Definition {
  file: string;
  invocation: Invocation;
}

type Flow = 'break' | 'continue' | 'return' | undefined;

const DEFAULTS = {
  CMAKE_COMMAND: 'cmake',
  CMAKE_SYSTEM_NAME: 'Windows',
  CMAKE_HOST_SYSTEM_NAME: 'Windows',
  CMAKE_EXECUTABLE_SUFFIX: '.exe',
};

const topScope = (trace: Trace): Scope => new Scope(trace, undefined, new Map(Object.entries(DEFAULTS)));

function turnsOf([name = '', mode, ...rest]: string[], scope: Scope): [variable: string, value: string][][] {
  const each = (values: readonly string[]): [string, string][][] => values.map((value) => [[name, value]]);
  if (mode === 'RANGE') {
    const [start = 0, stop = 0, step = 1] = rest.length === 1 ? [0, Number(rest[0])] : rest.map(Number);
    const count = Math.floor((stop - start) / step) + 1;
    if (Number.isNaN(count)) return each([unknown(`\${${name}}`)]);
    scope.trace.step(Math.max(count, 0));
    return each(Array.from({ length: count }, (_, index) => String(start + index * step)));
  }
  const groups = byKeyword([name, mode ?? '', ...rest], ['IN', 'LISTS', 'ITEMS', 'ZIP_LISTS']);
  if (!groups.has('IN')) return each(mode === undefined ? [] : [mode, ...rest]);
  const zipped = groups.get('ZIP_LISTS')?.map((list) => scope.items(list));
  if (!zipped)
    return each([...(groups.get('LISTS') ?? []).flatMap((list) => scope.items(list)), ...(groups.get('ITEMS') ?? [])]);
  const names = groups.get('') ?? [];
  return Array.from({ length: Math.max(0, ...zipped.map(({ length }) => length)) }, (_, turn) =>
    zipped.map((list, at) => [names.length > 1 ? (names[at] ?? '') : `${name}_${at}`, list[turn] ?? '']),
  );
}

class CMake {
  readonly shaders = new ShaderCommands((...args) => this.runScript(...args));
  private readonly definitions = new Map<string, Definition>();
  private readonly included = new Set<string>();

  constructor(
    private readonly tree: Tree,
    private readonly trace: Trace,
  ) {}

  runFolder(file: string, scope: Scope): void {
    scope.set('CMAKE_CURRENT_SOURCE_DIR', folderValue(file));
    this.runFile(file, scope);
  }

  private runFile(file: string, scope: Scope): void {
    const outer = ['CMAKE_CURRENT_LIST_DIR', 'CMAKE_CURRENT_LIST_FILE'].map(
      (name) => [name, scope.find(name)] as const,
    );
    scope.set('CMAKE_CURRENT_LIST_DIR', folderValue(file));
    scope.set('CMAKE_CURRENT_LIST_FILE', pathValue(file));
    this.included.add(file);
    this.trace.call(undefined, () => this.runAll(this.tree.parse(file, this.trace), scope, file));
    for (const [name, value] of outer) if (value) scope.set(name, value);
  }

  private runScript(words: readonly string[], cwd: string, site: Site): void {
    const file = this.trace.findFile(cwd, words[words.indexOf('-P') + 1] ?? '');
    const scope = topScope(this.trace);
    for (const [index, word] of words.entries()) {
      const [, name, value = ''] =
        /^-D([^=:]+)(?::\w+)?=(.*)$/s.exec(word === '-D' ? word + (words[index + 1] ?? '') : word) ?? [];
      if (name) scope.set(name, value.replace(/^"(.*)"$/, '$1'));
    }
    for (const name of ['CMAKE_CURRENT_SOURCE_DIR', 'CMAKE_CURRENT_BINARY_DIR']) scope.set(name, cwd);
    if (file !== undefined) this.trace.call(site, () => this.runFile(file, scope));
  }

  private runAll(invocations: readonly Invocation[], scope: Scope, file: string): Flow {
    for (const invocation of invocations) {
      this.trace.step();
      const flow = this.trace.blocks.inside(() => this.run(invocation, scope, file));
      if (flow) return flow;
    }
    return undefined;
  }

  private holds({ name, args, line }: Invocation, scope: Scope, file: string): boolean {
    return (
      name === 'else' || conditionHolds(scope.valuesOf(args), scope, { file, line }, (one) => this.definitions.has(one))
    );
  }

  private run(invocation: Invocation, scope: Scope, file: string): Flow {
    const { name, body, line } = invocation;
    const args = (): string[] => scope.valuesOf(invocation.args).map(({ text }) => text);
    switch (name) {
      case 'break':
      case 'continue':
      case 'return':
        for (const variable of args().slice(1)) scope.parent?.set(variable, scope.get(variable));
        return name;
      case 'function':
      case 'macro':
        return void this.definitions.set(args()[0]?.toLowerCase() ?? '', { file, invocation });
      case 'block':
        return this.runAll(body, scope, file);
      case 'if': {
        this.trace.assumptions.isCurious = invocation.isRelevant ?? false;
        const taken = [invocation, ...invocation.branches].find((branch) => this.holds(branch, scope, file));
        this.trace.assumptions.isCurious = true;
        return this.runAll(taken?.body ?? [], scope, file);
      }
      case 'foreach':
      case 'while': {
        const turns = name === 'foreach' ? turnsOf(args(), scope) : undefined;
        for (let turn = 0; turns ? turn < turns.length : this.holds(invocation, scope, file); turn++) {
          this.trace.step();
          for (const [variable, value] of turns?.[turn] ?? []) scope.set(variable, value);
          const flow = this.runAll(body, scope, file);
          if (flow === 'break' || flow === 'return') return flow === 'return' ? flow : undefined;
        }
        return undefined;
      }
      case 'include':
      case 'find_package':
      case 'add_subdirectory':
        return void this.enter(name, args()[0] ?? '', scope);
      case 'include_guard':
        return scope.cache.has(`guard ${file}`) ? 'return' : void scope.cache.set(`guard ${file}`, '');
      default:
        return this.runCommand(name, args, scope, { file, line });
    }
  }

  private enter(verb: string, written: string, scope: Scope): void {
    const { trace } = this;
    const folder = scope.get('CMAKE_CURRENT_SOURCE_DIR');
    if (verb === 'add_subdirectory') {
      const file = trace.findFile(folder, `${written}/CMakeLists.txt`);
      if (file === undefined || !this.tree.isRelevant(file, trace)) return;
      const inner = new Scope(trace, scope);
      inner.set('CMAKE_CURRENT_BINARY_DIR', `${scope.get('CMAKE_CURRENT_BINARY_DIR')}/${partsOfPath(written).name}`);
      return this.runFolder(file, inner);
    }
    if (verb === 'find_package' && !/dxc|shader/i.test(written)) return;
    const module = `${verb === 'include' ? '' : 'Find'}${written}.cmake`;
    const file =
      (verb === 'include' && partsOfPath(written).extension ? trace.findFile(folder, written) : undefined) ??
      scope
        .items('CMAKE_MODULE_PATH')
        .map((base) => trace.findFile(folder, `${base}/${module}`))
        .find(Boolean);
    if (file !== undefined) this.runFile(file, scope);
  }

  /** A project may wrap a command of CMake's own, which stays what it is here. */
  private runCommand(name: string, args: () => string[], scope: Scope, site: Site): Flow {
    const builtIn = COMMANDS.get(name);
    if (builtIn) return void builtIn(args(), scope);
    if (/^(?:[gs]et|add|execute)_/.test(name) && this.shaders.run(name, args(), scope, site)) return undefined;
    const module = this.definitions.has(name) ? undefined : this.tree.moduleDefining(name);
    if (module !== undefined && !this.included.has(module)) this.runFile(module, scope);
    const definition = this.definitions.get(name);
    return definition && this.call(definition, args(), scope, site);
  }

  private call({ invocation, file }: Definition, values: string[], scope: Scope, site: Site): Flow {
    const names = invocation.args.slice(1).map(({ text }) => text);
    const bound = new Map([
      ...Object.entries({
        ARGC: String(values.length),
        ARGV: values.join(';'),
        ARGN: values.slice(names.length).join(';'),
      }),
      ...Array.from(
        { length: Math.max(values.length, 10) },
        (_, index) => [`ARGV${index}`, values[index] ?? null] as const,
      ),
      ...names.map((parameter, index) => [parameter, values[index] ?? ''] as const),
      ['CMAKE_CURRENT_FUNCTION_LIST_DIR', folderValue(file)],
    ]);
    const isMacro = invocation.name === 'macro';
    const inner = isMacro ? scope : new Scope(this.trace, scope);
    const hidden = isMacro ? [...bound.keys()].map((variable) => [variable, scope.find(variable)] as const) : [];
    for (const [variable, value] of bound) inner.set(variable, value);
    this.trace.step(bound.size >> 2);
    const flow = this.trace.call(site, () => this.runAll(invocation.body, inner, file));
    for (const [variable, value] of hidden)
      if (scope.find(variable) === bound.get(variable)) scope.set(variable, value ?? null);
    return isMacro ? flow : undefined;
  }
}

/** Follows a CMake tree as its configure step would go, with no compiler and no package at hand. */
export function cmakeInterpreter(leading: readonly BuildFile[]): Interpreter {
  const tree = new Tree(leading);
  return ({ file }, trace) => {
    const scope = topScope(trace);
    for (const name of ['CMAKE_SOURCE_DIR', 'PROJECT_SOURCE_DIR']) scope.set(name, folderValue(file));
    const cmake = new CMake(tree, trace);
    cmake.runFolder(file, scope);
    cmake.shaders.finish();
  };
}
