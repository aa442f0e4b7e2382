import type { Rejected } from '../check/outcome.js';
import { partOf } from '../dxc/container.js';
import { shaderKindOf, type CheckedPart } from '../dxc/parts/checked-parts.js';
import { plural } from '../support/text.js';
import type { Pair } from '../toolchain/pair.js';
import { comparePart } from './compare-part.js';
import { expectedBytes, type ExpectedBytes } from './expected-bytes.js';
import { abridged, indented, type Fault } from './fault.js';

export interface ExplainOptions {
  /** False skips the search for a part's expected bytes. */
  searchesBytes: boolean;
  timeoutSeconds: number;
}

type NoBytes = Exclude<ExpectedBytes, { kind: 'found' }> | { kind: 'not-searched' | 'no-container' };

/** Why the bytes cannot be had, and whether that may be different next time. */
function reasonFor(why: NoBytes): [reason: string, mayPass: boolean] {
  const firstLine = (text: string): string => abridged(text.split('\n')[0] ?? '');
  switch (why.kind) {
    case 'not-searched':
      return ['The bytes that it expects were not searched for (--no-explain).', true];
    case 'no-container':
      return ['The bytes that it expects cannot be had, because the rejected container was not kept.', false];
    case 'internal-validator':
      return ["The bytes that it expects can be had from a dxil.dll, but not from a compiler's own validator.", false];
    case 'no-windows-build':
      return ['Only a dxil.dll shows the bytes that it expects, and this libdxil.so is of no known release.', false];
    case 'windows-build-unavailable':
      return [
        `Only a dxil.dll shows the bytes that it expects, and this release's cannot be used. ${firstLine(why.detail)}`,
        true,
      ];
    case 'not-reproduced':
      return ['The bytes that it expects cannot be had: asked again, the dxil.dll did not object to this part.', false];
    case 'not-shown':
      return ['The bytes that it expects cannot be had: no altered container made the validator write them.', false];
    case 'out-of-time':
      return ['The search for the bytes that it expects ran out of time. A higher --timeout gives it more.', true];
    case 'search-failed':
      return [`The search for the bytes that it expects failed. ${firstLine(why.detail)}`, true];
  }
}

const ITEM_MISMATCH = /mismatch for '(\w+)' between 'PSV0' part:\('([^]*?)'\) and DXIL module:\('([^]*?)'\)/g;

/** What a validator says by itself of PSV0. For some items it swaps the two sides, so these lines name neither. */
function itemsIn(output: string): string[] {
  const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim());
  const onlyIn = (text: string, other: string): string => {
    const common = new Set(linesOf(other));
    const own = linesOf(text).filter((line) => !common.has(line));
    return abridged(own.join('; ')) || 'nothing';
  };
  return [
    ...[...output.matchAll(ITEM_MISMATCH)].map(
      ([, item, first = '', second = '']) =>
        `The validator's message on ${item} has ${onlyIn(first, second)} on one side and ${onlyIn(second, first)} on the other.`,
    ),
    ...(output.match(/In '.*', '.*' is not .*/g) ?? []).map(abridged),
  ];
}

/** A part that does not match the module. */
export async function partFault(
  pair: Pair,
  { container, output }: Rejected,
  part: CheckedPart,
  { searchesBytes, timeoutSeconds }: ExplainOptions,
): Promise<Fault> {
  const written = container && partOf(container, part);
  const unexplained = (why: NoBytes): Fault => {
    const [reason, isIncomplete] = reasonFor(why);
    const size = written ? ` (${plural(written.length, 'byte')})` : '';
    const heading = `The part ${part}${size} differs from the validator's. ${reason}`;
    return {
      ids: [`part/${part}`],
      lines: [heading, ...indented(part === 'PSV0' ? itemsIn(output) : [])],
      isIncomplete,
    };
  };
  if (!searchesBytes) return unexplained({ kind: 'not-searched' });
  if (!container || !written) return unexplained({ kind: 'no-container' });
  const search = await expectedBytes(pair, container, part, timeoutSeconds);
  if (search.kind !== 'found') return unexplained(search);
  return comparePart(part, { written, expected: search.expected }, shaderKindOf(container));
}
