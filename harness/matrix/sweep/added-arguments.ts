import path from 'node:path';
import type { FoundShader, FoundSource, Setting } from '../../corpus/shader.js';
import { formatDxcArguments, hasOption, mapPaths, optionLackingValue, parseDxcArguments } from '../../dxc/arguments.js';
import { splitResponseFile, withoutOutputs, type DxcArguments } from '../../dxc/arguments.js';
import { InputError } from '../../support/errors.js';

const EXAMPLE = 'Give only options, all in one pair of quotes: --dxc-args "-HV 2018 -Zpr".';

/** Reads `--dxc-args`. Its paths start where the command was typed. */
export function parseAddedArguments(text: string): DxcArguments {
  const parsed = parseDxcArguments(splitResponseFile(text), process.cwd());
  const [input] = parsed.inputs;
  if (input !== undefined) throw new InputError(`--dxc-args holds "${input}", which is no option of dxc.`, EXAMPLE);
  const lacking = optionLackingValue(parsed);
  if (lacking) throw new InputError(`${lacking.spelling} in --dxc-args lacks its value.`, EXAMPLE);
  if (hasOption(parsed, 'external', 'dxil-dll-path', 'select-validator')) {
    throw new InputError('--dxc-args cannot choose a compiler or a validator.', 'Use --dxc and --validators.');
  }
  return mapPaths(withoutOutputs(parsed), (file) => path.resolve(file));
}

/** Gives the function that puts the options after a shader's own, where they win. `stated` is what the user chose. */
export function adding(added: DxcArguments, stated: readonly Setting[]): (found: FoundShader) => FoundShader {
  const words = formatDxcArguments(added);
  if (words.length === 0 && stated.length === 0) return (found) => found;
  const toSource = (found: FoundSource): FoundSource => ({
    ...found,
    args: [...found.args, ...words],
    unstated: found.unstated?.filter((setting) => !stated.includes(setting)),
  });
  return (found) => {
    if (found.kind !== 'link') return found.kind === 'source' ? toSource(found) : found;
    return { ...found, libraries: found.libraries.map((one) => (one.kind === 'source' ? toSource(one) : one)) };
  };
}
