import { isWhollyUnknown, joinPaths } from '../values.js';
import type { Call } from './programs.js';
import { testHolds } from './test.js';
import { elementsOf, type Variables } from './variables.js';

/** Says whether it succeeded. */
type Builtin = (call: Call, variables: Variables) => boolean;

const namesIn = (args: readonly string[]): string[] =>
  args.filter((word, index) => /^[A-Za-z_]\w*$/.test(word) && !/^-\w*[pd]$/.test(args[index - 1] ?? ''));

const read: Builtin = ({ args, input }, variables) => {
  const line = input.shift();
  if (line === undefined) return false;
  const names = namesIn(args);
  const hasBlanks = /\s/.test(variables.separators);
  const separator = new RegExp(variables.separators + (hasBlanks ? '+' : ''));
  let rest = hasBlanks ? line.trim() : line;
  if (args.some((word) => /^-\w*a$/.test(word)))
    variables.set(names.splice(0)[0] ?? '', elementsOf(rest.split(separator)));
  for (const [index, name] of names.entries()) {
    const end = index < names.length - 1 ? separator.exec(rest) : null;
    variables.set(name, rest.slice(0, end?.index));
    if (!isWhollyUnknown(rest)) rest = end ? rest.slice(end.index + end[0].length) : '';
  }
  return true;
};

const mapfile: Builtin = ({ args, input }, variables) => {
  variables.set(namesIn(args)[0] ?? 'MAPFILE', elementsOf(input.splice(0)));
  return true;
};

/** `pushd` keeps its stack where bash does. */
function changeFolder(verb: 'cd' | 'pushd' | 'popd'): Builtin {
  return ({ args }, variables) => {
    const stack = [...(variables.find('DIRSTACK')?.values() ?? [])];
    const target = args.find((word) => !/^-./.test(word)) ?? '.';
    const next =
      verb === 'popd' ? stack.pop() : target === '-' ? variables.get('OLDPWD') : joinPaths(variables.cwd, target);
    variables.set('DIRSTACK', elementsOf(verb === 'pushd' ? [...stack.slice(-64), variables.cwd] : stack));
    variables.set('OLDPWD', variables.cwd);
    variables.cwd = next ?? variables.cwd;
    return true;
  };
}

/** The commands that change the shell itself, or only succeed or fail. */
export const BUILTINS = new Map<string, Builtin>(
  Object.entries({
    ...{
      read,
      mapfile,
      readarray: mapfile,
      cd: changeFolder('cd'),
      pushd: changeFolder('pushd'),
      popd: changeFolder('popd'),
    },
    test: testHolds,
    '[': (call, variables) => testHolds({ ...call, args: call.args.slice(0, -1) }, variables),
    true: () => true,
    ':': () => true,
    false: () => false,
    getopts: () => false,
    shift: ({ args }, variables) => {
      const hadOne = variables.args.length > 0;
      variables.args = variables.args.slice(Number(args[0] ?? 1));
      variables.unknownArguments = variables.unknownArguments.slice(Number(args[0] ?? 1));
      return hadOne;
    },
    set: ({ args }, variables) => {
      if (args[0] === '--' || /^[^-+]/.test(args[0] ?? '')) variables.args = args.slice(Number(args[0] === '--'));
      return true;
    },
    unset: ({ args }, variables) => {
      for (const name of namesIn(args)) variables.set(name, name === 'IFS' ? ' \t\n' : new Map());
      return true;
    },
  } satisfies Record<string, Builtin>),
);
