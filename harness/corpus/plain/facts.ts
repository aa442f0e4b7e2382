import path from 'node:path';
import { isInside } from '../../support/files.js';
import { quoteCommand } from '../../support/quote.js';
import type { Located } from '../shader.js';
import type { IncludeSearch } from './include-search.js';

/** As a user would type it here. */
function includeOption(folder: string): string {
  return quoteCommand(['-I', isInside(process.cwd(), folder) ? path.relative(process.cwd(), folder) || '.' : folder]);
}

/** What a cell says of the search for its includes. */
export function factsOfIncludes({ added, suggested, missing }: IncludeSearch): {
  assumed: string[];
  hint?: Located['hint'];
} {
  const assumed = added.map(includeOption);
  if (suggested.length > 0) return { assumed, hint: suggested.map(includeOption).join(' ') };
  // The build may generate it, or fetch it with a package.
  return missing[0] === undefined ? { assumed } : { assumed, hint: `-I with the folder that holds ${missing[0]}` };
}
