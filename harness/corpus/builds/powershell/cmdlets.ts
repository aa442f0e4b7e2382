import { splitResponseFile } from '../../../dxc/arguments.js';
import type { Site } from '../command.js';
import type { Trace } from '../trace.js';
import { folderOfPath, hasUnknown, joinPaths, matchesWildcard, partsOfPath, unknown } from '../values.js';
import { propertyOf } from './members.js';
import { Table, compare, fileAt, isClosure, isTrue, itemsOf, textOf, unwrapped, wordsOf } from './values.js';
import type { Closure, Value } from './values.js';

export interface Arguments {
  /** By lower-case name. A switch is true. */
  named: Map<string, Value>;
  positional: Value[];
}

interface CmdletCall extends Arguments {
  input: Value[];
  site: Site;
  trace: Trace;
  /** The working folder is the last. */
  folders: string[];
  /** Runs a block with `$_` set. */
  apply: (block: Closure, item: Value) => Value[];
}

type Cmdlet = (call: CmdletCall) => Value[];

/** Every other parameter of the cmdlets here takes a value. */
export const SWITCHES =
  /^(?:recurse|file|directory|force|name|leaf|leafbase|parent|extension|resolve|raw|wait|nonewwindow|passthru|unique|relative|parallel|ashashtable)$/;

const cwdOf = ({ folders }: CmdletCall): string => folders.at(-1) ?? '';

function argumentOf({ named, positional, trace }: CmdletCall, position: number, ...names: string[]): string[] {
  const given = names.map((name) => named.get(name)).find((value) => value !== undefined);
  return wordsOf(
    given ?? positional[position - Number(position > 0 && (named.has('path') || named.has('filepath')))],
    trace,
  );
}

function pathsOf(call: CmdletCall): string[] {
  const given = argumentOf(call, 0, 'path', 'literalpath');
  return given.length > 0 ? given : wordsOf(call.input, call.trace);
}

const children: Cmdlet = (call) => {
  const { named, trace } = call;
  const [filter = '*'] = argumentOf(call, 1, 'filter');
  const matches = (file: string, patterns: Value = null): boolean =>
    wordsOf(patterns, trace).some((pattern) => matchesWildcard(partsOfPath(file).name, pattern, 'i'));
  const wanted = named.has('directory') ? 'folders' : named.has('file') ? 'files' : undefined;
  const given = pathsOf(call);
  return (given.length > 0 ? given : ['.'])
    .flatMap((written) => {
      const full = joinPaths(cwdOf(call), written);
      const isPattern = /[*?]/.test(partsOfPath(full).name) || trace.findFile('', full) !== undefined;
      const { folder, name } = partsOfPath(isPattern ? full : `${full}/${filter}`);
      return trace.glob('', `${folder}${named.has('recurse') ? '**/' : ''}${name}`, wanted);
    })
    .filter(
      (file) =>
        hasUnknown(file) ||
        (matches(file, filter) && matches(file, named.get('include') ?? '*') && !matches(file, named.get('exclude'))),
    )
    .map((file) => (named.has('name') ? partsOfPath(file).name : fileAt(file)));
};

const forEach: Cmdlet = ({ named, positional, input, apply, trace }) => {
  const action = named.get('process') ?? positional[0] ?? null;
  return input.flatMap((item) => (isClosure(action) ? apply(action, item) : itemsOf(propertyOf(item, action, trace))));
};

const where: Cmdlet = ({ named, positional, input, apply, trace }) => {
  const [test = named.get('filterscript') ?? null] = positional;
  const [comparison] = named;
  return input.filter((item) => {
    if (isClosure(test)) return isTrue(unwrapped(apply(test, item)), trace);
    const value = propertyOf(item, test, trace);
    return (comparison && compare(`-${comparison[0]}`, value, comparison[1], trace)) ?? isTrue(value, trace);
  });
};

const select: Cmdlet = ({ named, input, trace }) => {
  const [first, last, property] = ['first', 'last', 'expandproperty'].map((name) => named.get(name));
  const chosen = first
    ? input.slice(0, Number(textOf(first, trace)))
    : last
      ? input.slice(-Number(textOf(last, trace)))
      : input;
  return property ? chosen.map((item) => propertyOf(item, property, trace)) : chosen;
};

const fromJson: Cmdlet = ({ input, positional, trace }) => {
  const revive = (_: string, json: unknown): unknown =>
    typeof json === 'object' && json !== null && !Array.isArray(json) ? Table.of(json as Record<string, Value>) : json;
  try {
    return itemsOf(JSON.parse(wordsOf([...input, ...positional], trace).join('\n'), revive) as Value);
  } catch (error) {
    if (error instanceof SyntaxError) return [unknown('ConvertFrom-Json')];
    throw error;
  }
};

function moveTo(keepsOld: boolean): Cmdlet {
  return (call) => {
    const next = joinPaths(cwdOf(call), pathsOf(call)[0] ?? '.');
    if (!keepsOld) call.folders.pop();
    call.folders.push(next);
    return [];
  };
}

const BY_NAMES: Record<string, Cmdlet> = {
  'get-childitem gci ls dir': children,
  'foreach-object foreach %': forEach,
  'where-object where ?': where,
  'select-object select': select,
  'sort-object sort tee-object': ({ input }) => input,
  'write-output echo write': ({ input, positional }) => [...input, ...positional.flatMap(itemsOf)],
  'write-host write-verbose write-warning write-error write-debug out-null out-host set-strictmode': () => [],
  'convertfrom-json': fromJson,
  'new-object': ({ named }) => [named.get('property') ?? []],
  'join-path': (call) => {
    const rest = [...argumentOf(call, 1, 'childpath'), ...wordsOf(call.positional.slice(2), call.trace)];
    return pathsOf(call).map((folder) =>
      rest.reduce((joined, part) => joinPaths(joined, part.replace(/^[\\/]/, '')), folder),
    );
  },
  'split-path': (call) =>
    pathsOf(call).map((file) => {
      const { name, stem, extension } = partsOfPath(file);
      const part = Object.entries({ leaf: name, leafbase: stem, extension }).find(([option]) => call.named.has(option));
      return part?.[1] ?? (folderOfPath(file) || file);
    }),
  'resolve-path convert-path get-item gi': (call) =>
    pathsOf(call)
      .map((file) => joinPaths(cwdOf(call), file))
      .flatMap((file) => (/[*?]/.test(file) ? call.trace.glob('', file) : file))
      .map(fileAt),
  'test-path': (call) => pathsOf(call).map((file) => call.trace.exists(cwdOf(call), file, call.site)),
  'get-command gcm where.exe': (call) => argumentOf(call, 0).map(fileAt),
  'get-content gc cat type': (call) =>
    pathsOf(call).flatMap((name) => {
      const lines = call.trace.linesOf(cwdOf(call), name);
      return call.named.has('raw') ? lines.join('\n') : lines;
    }),
  'get-location pwd gl': (call) => [fileAt(cwdOf(call))],
  'set-location cd sl chdir': moveTo(false),
  'push-location pushd': moveTo(true),
  'pop-location popd': ({ folders }) => {
    if (folders.length > 1) folders.pop();
    return [];
  },
  'start-process start saps': (call) => {
    const words = [
      ...argumentOf(call, 0, 'filepath'),
      ...splitResponseFile(argumentOf(call, 1, 'argumentlist', 'args').join(' ')),
    ];
    const folder = textOf(call.named.get('workingdirectory'), call.trace);
    call.trace.start(words, call.site, joinPaths(cwdOf(call), folder || '.'), new Map());
    return call.named.has('passthru') ? [Table.of({ ExitCode: 0 })] : [];
  },
};

/** The cmdlets that scripts list and name their shaders with. None is run: each is worked out here. */
export const CMDLETS = new Map(
  Object.entries(BY_NAMES).flatMap(([names, cmdlet]) => names.split(' ').map((name) => [name, cmdlet] as const)),
);
