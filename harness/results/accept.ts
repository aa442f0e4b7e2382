import { existsSync } from 'node:fs';
import { mkdir, realpath } from 'node:fs/promises';
import path from 'node:path';
import { YAMLSeq, isMap, isSeq, parseDocument, type Document } from 'yaml';
import { InputError } from '../support/errors.js';
import { writeFileAtomically } from '../support/files.js';
import { LIMITS, formatBytes } from '../support/limits.js';
import { compareText } from '../support/order.js';
import { readTextFile } from '../support/text.js';
import { parseYaml } from '../support/yaml-file.js';
import { idsOf } from './cause-id.js';
import { faultsOf } from './faults.js';
import { distinct, groupBy } from './keys.js';
import { knownFailuresSchema, type KnownEntry } from './known-schema.js';
import { messageLines, saysSomething, withoutLocation } from './message.js';
import { isCoverable, isUnexpected } from './outcome.js';
import type { Cell, Results } from './schema.js';
import { escapePattern } from './wildcard.js';

const NEW_FILE = '# Breaks that are known. Give each entry its real reason, and remove it once it passes.\n';

function oneOrList(values: string[]): string | string[] {
  const patterns = values.map(escapePattern);
  return patterns.length === 1 ? (patterns[0] ?? '') : patterns;
}

/** None where the message has no words to quote. */
function expectedMessages(cell: Cell): string[] {
  const messages = distinct(messageLines(cell.message).map(withoutLocation));
  return messages.every(saysSomething) ? messages : [];
}

function isAcceptable(fault: Cell): boolean {
  return isCoverable(fault) && (fault.cause !== undefined || expectedMessages(fault).length > 0);
}

/** Tests share an entry only when they fail alike on the same pair, so it covers nothing that did not fail. */
function entriesFor(breaks: Cell[], prefix: string, reason: string): KnownEntry[] {
  const groups = groupBy(breaks, (cell) =>
    JSON.stringify([cell.compiler, cell.validator, cell.cause, expectedMessages(cell)]),
  );
  return [...groups.values()].map((cells) => {
    const [first] = cells as [Cell];
    const messages = expectedMessages(first);
    return {
      test: oneOrList(distinct(cells.map((cell) => cell.test.slice(prefix.length))).sort(compareText)),
      compiler: escapePattern(first.compiler),
      validator: escapePattern(first.validator),
      cause: first.cause && oneOrList(idsOf(first.cause)),
      message: messages.length > 0 ? oneOrList(messages) : undefined,
      reason,
    };
  });
}

function listIn(document: Document): YAMLSeq {
  const present = isMap(document.contents) ? document.get('failures') : undefined;
  const list = isSeq(present) ? present : new YAMLSeq();
  list.flow = false;
  return list;
}

function withEntries(text: string, file: string, entries: KnownEntry[]): string {
  const present = parseYaml(text, file, knownFailuresSchema);
  const document: Document = parseDocument(text);
  const list = listIn(document);
  for (const entry of entries) list.add(document.createNode(entry));
  if (!present?.failures) {
    // An empty value holds the comments that follow it.
    const empty = (present ? document.get('failures', true) : document.contents) as YAMLSeq | null;
    list.commentBefore = [empty?.commentBefore, empty?.comment].filter(Boolean).join('\n') || undefined;
    if (present) document.set('failures', list);
    else document.contents = document.createNode({ failures: list });
  }
  const written = document.toString({ lineWidth: 0, singleQuote: null, flowCollectionPadding: false });
  return text.includes('\r\n') ? written.replaceAll('\n', '\r\n') : written;
}

/**
 * Adds the unexpected breaks to a known-failures file, and gives their number.
 * With a `prefix`, the file is a suite's own: it gets only that suite's tests, named without the prefix.
 */
export async function acceptBreaks(file: string, results: Results, prefix = ''): Promise<number> {
  const breaks = results.cells
    .filter((cell) => cell.test.startsWith(prefix) && isUnexpected(cell))
    .flatMap(faultsOf)
    .filter(isAcceptable);
  if (breaks.length === 0) return 0;
  const exists = existsSync(file);
  const reason = `Accepted with --accept on ${results.startedAt.slice(0, 10)}; not yet explained.`;
  const text = withEntries(exists ? readTextFile(file) : NEW_FILE, file, entriesFor(breaks, prefix, reason));
  if (Buffer.byteLength(text) > LIMITS.textFileBytes) {
    throw new InputError(
      `With these breaks ${file} would pass the limit of ${formatBytes(LIMITS.textFileBytes)}, so it is unchanged.`,
      'Cover them with a few entries that use * in their test names.',
    );
  }
  await mkdir(path.dirname(file), { recursive: true });
  await writeFileAtomically(exists ? await realpath(file) : file, text);
  return breaks.length;
}
