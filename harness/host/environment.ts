import path from 'node:path';
import { FILE_NAMES } from '../manifest/manifest.js';
import { isFile } from '../support/files.js';
import { remember } from '../support/once.js';
import type { Environment } from '../support/process.js';
import { VALIDATOR_VARIABLE } from './platform.js';

const SEARCHED_FOR: Record<string, string> = {
  PATH: FILE_NAMES.windows.validator,
  LD_LIBRARY_PATH: FILE_NAMES.linux.validator,
};

const cleanedPaths = new Map<string, string>();

function withoutFoldersHolding(file: string, searchPath: string): string {
  return remember(cleanedPaths, `${file}\n${searchPath}`, () =>
    searchPath
      .split(path.delimiter)
      .filter((folder) => !isFile(path.join(folder, file)))
      .join(path.delimiter),
  );
}

/** Windows ignores the case of a variable's name. */
const normalName = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);

export function withoutValidatorVariable(environment: Environment): Environment {
  return Object.fromEntries(Object.entries(environment).filter(([name]) => normalName(name) !== VALIDATOR_VARIABLE));
}

/** An environment from which a compiler can learn of no validator: not by the variable, nor by searching. */
export function withoutValidators(environment: Environment): Environment {
  return Object.fromEntries(
    Object.entries(withoutValidatorVariable(environment)).map(([name, value]) => {
      const file = SEARCHED_FOR[normalName(name)];
      return [name, file && value ? withoutFoldersHolding(file, value) : value];
    }),
  );
}
