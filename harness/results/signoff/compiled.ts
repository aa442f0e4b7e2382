import type { Cell, Results } from '../schema.js';

/** The sources, tests, option files and scripts after which 0.1.0 named a cell. A label may follow, after a space. */
const SOURCE_NAME = /\.(hlsli?|fx|slang|test|cfg|txt|rsp|opts?|options|args|flags|bat|cmd|sh|ps1)($| )/i;

/**
 * Stored sweeps of version 0.1.0, whose cells have no `ending`, do not say which were finished containers. Only the
 * name tells, and a container could have any name, so every other name is taken for one.
 */
function isUnmarkedContainer({ ending, test }: Cell): boolean {
  return ending === undefined && !SOURCE_NAME.test(test);
}

/** The cells whose shader the compiler under test made. */
export function compiledCells({ command, cells }: Results): Cell[] {
  return cells.filter((cell) => !cell.precompiled && !(command === 'sweep' && isUnmarkedContainer(cell)));
}
