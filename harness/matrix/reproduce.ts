import path from 'node:path';
import { escapeRegex } from '../filecheck/regex/syntax.js';
import { isInside } from '../support/files.js';
import { PACKAGE_NAME } from '../support/package.js';
import { quoteCommand } from '../support/quote.js';
import type { Pair } from '../toolchain/pair.js';
import type { MatrixOptions } from './options.js';
import type { Test, Workload } from './workload.js';

/** A path as it is best typed here. The leading dot keeps it from being read as a name or an option. */
export function typedPath(word: string): string {
  if (!path.isAbsolute(word) || !isInside(process.cwd(), word)) return word;
  return `.${path.sep}${path.relative(process.cwd(), word)}`;
}

/** A mirror's address may hold a password, and results are published. */
function sourceWords({ manifest, cache, sources, offline }: MatrixOptions): string[] {
  const flags = Object.entries({ manifest, cache, sources });
  return [
    ...flags.flatMap(([name, value]) => (value ? [`--${name}`, String(value)] : [])),
    ...(offline ? ['--offline'] : []),
  ];
}

/** A command line that runs one cell again. */
export function reproduceCommand<Item extends Test>(
  options: MatrixOptions,
  workload: Workload<Item>,
  test: Item,
  { compiler, named }: Pair,
): string {
  return quoteCommand([
    ...(options.launcher ?? [PACKAGE_NAME]),
    ...workload.selectionWords(typedPath(named.selector)),
    ...['--dxc', typedPath(compiler.selector)],
    ...(options.via ? ['--via', options.via] : []),
    ...(options.timeoutSeconds ? ['--timeout', String(options.timeoutSeconds)] : []),
    ...['--filter', `^${escapeRegex(test.name)}$`],
    ...sourceWords(options),
  ]);
}
