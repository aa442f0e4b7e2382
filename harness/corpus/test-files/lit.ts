import { listCommands } from '../../lit/list-commands.js';
import type { ScriptError } from '../../lit/script-error.js';
import { LIMITS } from '../../support/limits.js';
import type { TestCommand } from './taef.js';

/** Feature sets that between them take the branches of the `%if`s: none, each feature alone, and all. */
function featureSets(text: string): Set<string>[] {
  const conditions = [...text.matchAll(/%if ([^%\n]*)/g)].map(([, condition = '']) => condition);
  const features = new Set(conditions.flatMap((condition) => condition.match(/[\w.+=-]+/g) ?? []));
  if (features.size === 0) return [features];
  return [new Set(), ...[...features].slice(0, LIMITS.nestingDepth).map((feature) => new Set([feature])), features];
}

/** The dxc commands of a lit test, and the RUN lines that cannot be read. */
export function litCommands(file: string, text: string): { commands: TestCommand[]; faults: ScriptError[] } {
  const faults = new Map<number, ScriptError>();
  const onError = (fault: ScriptError): unknown => faults.set(fault.line, fault);
  const commands = featureSets(text)
    .flatMap((features) => listCommands({ file, text, features, onError }))
    .filter(({ words }) => words[0] === 'dxc')
    .map(({ line, words, cwd }) => ({ line, args: words.slice(1), cwd }));
  return { commands, faults: [...faults.values()] };
}
