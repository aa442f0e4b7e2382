import { countPairs } from '../../results/counts.js';
import { wasSeen } from '../../results/ending.js';
import { faultsOf } from '../../results/faults.js';
import { groupBy, pairKey } from '../../results/keys.js';
import type { Cell, Results } from '../../results/schema.js';
import { compiledCells } from '../../results/signoff/compiled.js';
import { testedHashes, type PackageAudit } from '../../results/signoff/package.js';
import { triage } from '../../results/triage.js';
import { nounOf } from '../../results/verdict-words.js';
import { compilerLabel, listWords, shortPairLabel } from '../../results/words.js';
import { formatCount, plural } from '../../support/text.js';
import {
  BESIDE_THE_REPORT,
  kindName,
  locatedErrors,
  unquotedMessage,
  nextSteps,
  reasonOf,
  summariseCause,
} from '../cause-words.js';
import * as wording from '../wording.js';
import { tableOr, type Block } from './blocks.js';

export function compilerTable(results: Results): Block {
  const rows = results.compilers.flatMap(({ name, version, binaries }) =>
    binaries.map(({ path, sha256, source }) => [compilerLabel(results, name), version, source, path, sha256]),
  );
  return tableOr('No compiler could be had.', ['Compiler', 'Version', 'Source', 'File', 'SHA-256'], rows);
}

export function validatorTable(results: Results): Block {
  const rows = results.pairs.map((pair) => [
    shortPairLabel(results, pair),
    pair.validatorVersion ?? '',
    pair.library?.source ?? (pair.validator === 'internal' ? 'the compiler' : ''),
    pair.library?.sha256 ?? '',
    [`${wording.describeRoute(pair)}:`, pair.proof ?? pair.reason, ...(pair.notes ?? [])].filter(Boolean).join(' '),
  ]);
  return { kind: 'table', header: ['Validator', 'Version', 'Source', 'SHA-256', 'Route and proof'], rows };
}

export function countBlocks(results: Results): Block[] {
  const own = compiledCells(results).filter((cell) => wasSeen(cell) && cell.variation === undefined);
  const compiled = groupBy(own, pairKey);
  const rows = countPairs(results).map((entry) => [
    shortPairLabel(results, entry.pair),
    ...wording.countRow(entry),
    formatCount(compiled.get(pairKey(entry.pair))?.length ?? 0),
  ]);
  const legend = `${wording.explainCounts(results)} Compiled here: how many of the shaders that it saw the compiler under test made.`;
  return [
    { kind: 'table', header: ['Validator', ...wording.COUNT_HEADINGS, 'Compiled here'], rows, firstNumber: 1 },
    { kind: 'text', text: legend },
  ];
}

function waiverReason(cell: Cell): string {
  if (cell.known) return [reasonOf(cell), cell.known.link].filter(Boolean).join(' ');
  return cell.gate ? `Version gate in the test: ${cell.gate}` : 'The test is marked XFAIL.';
}

export function waiverTable(results: Results): Block {
  const waived = results.cells.flatMap(faultsOf).filter((fault) => fault.status === 'XFAIL');
  const groups = groupBy(waived, (cell) => JSON.stringify([cell.test, cell.cause, cell.message, waiverReason(cell)]));
  const rows = [...groups.values()].map((cells) => {
    const [first] = cells as [Cell];
    const pairs = listWords(cells.map((cell) => shortPairLabel(results, cell)));
    const texts = [first.cause ?? '', first.message ?? '', waiverReason(first)];
    return [wording.shaderLabel(first), pairs, ...texts.map((text) => text.replaceAll('\n', ' '))];
  });
  return tableOr('None.', ['Test', 'Validators', 'Cause', 'Message', 'Reason'], rows);
}

export function causeBlocks(results: Results): Block[] {
  return triage(results).flatMap((cause): Block[] => {
    const { id, title, example } = cause;
    const facts = [
      `${kindName(cause)}${id ? ` ${id}` : ''}: ${title}`,
      `${summariseCause(cause, nounOf(results))}.`,
      `Smallest example: ${wording.describeCell(results, example)}.`,
    ];
    const steps = nextSteps(cause, BESIDE_THE_REPORT).join('\n');
    const text = [unquotedMessage(example), ...locatedErrors(example), example.explanation, example.command, steps]
      .filter(Boolean)
      .join('\n\n');
    return [{ kind: 'text', text: facts.join(' ') }, ...(text ? [{ kind: 'code', text } as const] : [])];
  });
}

export function packageBlocks(results: Results, audit: PackageAudit | undefined): Block[] {
  if (!audit) return [{ kind: 'text', text: 'No package was audited.' }];
  const tested = testedHashes(results);
  const rows = [...audit.compilers, ...audit.validators].map(({ path, role, processor = '', version = '', sha256 }) => [
    path,
    `${role}, ${tested.has(sha256) ? 'tested' : 'not tested'}`,
    processor,
    version,
    sha256,
  ]);
  const outcome = audit.problems.length > 0 ? plural(audit.problems.length, 'problem') : 'no problem';
  const items = [
    `Package: ${audit.path}`,
    `SHA-256${audit.isFolder ? ' of the list of its files and their hashes' : ''}: ${audit.sha256}`,
    `The audit found ${outcome}.${audit.validators.length === 0 ? ' The package ships no validator.' : ''}`,
  ];
  return [
    { kind: 'list', items },
    tableOr('It holds no compiler or validator.', ['File', 'Role', 'Processor', 'Version', 'SHA-256'], rows),
  ];
}
