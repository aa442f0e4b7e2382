import { listCommands, type ListedCommand } from '../../lit/list-commands.js';
import type { ScriptError } from '../../lit/script-error.js';
import { LIMITS } from '../../support/limits.js';
import type { TestCommand } from './taef.js';

export interface TestScript {
  commands: TestCommand[];
  /** Its `split-file` commands. */
  splits: ListedCommand[];
  /** The RUN lines that cannot be read. */
  faults: ScriptError[];
}

/** What a suite's lit.cfg may call the compiler with options of its own: `%dxc_target`, `%clang_dxc`, `%{dxc}`. */
const ALIAS = /^(?:%[\w{-]*)?dxc(?!_batch)[\w}-]*$|^clang-dxc$/;

/** Feature sets that between them take the branches of the `%if`s: none, each feature alone, and all. */
function featureSets(text: string): Set<string>[] {
  const conditions = [...text.matchAll(/%if ([^%\n]*)/g)].map(([, condition = '']) => condition);
  const features = new Set(conditions.flatMap((condition) => condition.match(/[\w.+=-]+/g) ?? []));
  if (features.size === 0) return [features];
  return [new Set(), ...[...features].slice(0, LIMITS.nestingDepth).map((feature) => new Set([feature])), features];
}

/** The commands of a lit test that compile or link. */
export function litCommands(file: string, text: string): TestScript {
  const faults = new Map<number, ScriptError>();
  const onError = (fault: ScriptError): unknown => faults.set(fault.line, fault);
  const listed = featureSets(text).flatMap((features) => listCommands({ file, text, features, onError }));
  const commands = listed.flatMap(({ line, words: [name = '', ...args], cwd, negated }): TestCommand[] => {
    const isAlias = ALIAS.test(name) && args.some((word) => /^[-/]T/.test(word));
    const program = name === 'dxc' || name === 'dxl' ? name : isAlias && 'alias';
    return program ? [{ line, args, cwd, program, expectsErrors: negated }] : [];
  });
  return { commands, splits: listed.filter(({ words }) => words[0] === 'split-file'), faults: [...faults.values()] };
}
