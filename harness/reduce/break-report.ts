import path from 'node:path';
import { check } from '../check/check.js';
import { isRefusal } from '../check/finding.js';
import { explain } from '../explain/explain.js';
import { discoverTests } from '../lit/discover.js';
import type { Release } from '../manifest/manifest.js';
import { faultOf } from '../matrix/fault.js';
import type { RecordedBreak } from '../matrix/recorded-breaks.js';
import { compilerRecord, provedRecord } from '../matrix/records.js';
import type { MatrixSession } from '../matrix/session.js';
import { runLitCell } from '../matrix/suite/lit-cell.js';
import { pairKey } from '../results/keys.js';
import type { CompilerRecord, PairRecord, Results } from '../results/schema.js';
import { UnavailableError } from '../support/errors.js';
import { causeOf, type Target } from './judge.js';
import { commandsOf, shaderOfTest } from './lit-test.js';
import type { Reduced } from './reduce.js';
import { recordedVerdicts, tryReleases, type ReleaseVerdict } from './releases.js';

/** All that the report on one cause says. */
export interface BreakReport {
  cause: string;
  /** Absent when there is no source. */
  test?: { fileName: string; text: string; commands: string[]; reduced: Reduced };
  /** The recorded break is a finished container's, and not a failed CHECK line. */
  isContainer?: boolean;
  compiler?: CompilerRecord;
  pair?: PairRecord;
  releases: ReleaseVerdict[];
  message: string;
  explanation: string;
}

export interface WrittenTest {
  file: string;
  text: string;
  reduced: Reduced;
}

/** Runs the file as `run` would. */
async function causesIn(session: MatrixSession, target: Target, file: string): Promise<string[]> {
  const causes: string[] = [];
  for (const test of discoverTests([file])) {
    const { calls } = await runLitCell(session, { test, pair: target.pair, features: new Set() });
    for (const { finding } of calls.refused) {
      if (finding.kind === 'break') causes.push(await causeOf(target, finding.refusal, session.timeoutSeconds));
    }
  }
  return causes;
}

/** Checks a test again from its file. The message and the explanation are the test's own, so they hold no old name. */
export async function reportOnTest(
  session: MatrixSession,
  target: Target,
  { file, text, reduced }: WrittenTest,
  releases: readonly Release[],
): Promise<BreakReport> {
  const { cause, pair } = target;
  const fileName = path.basename(file);
  const shader = shaderOfTest(reduced.testCase, fileName, text);
  const [causes, outcome] = await Promise.all([causesIn(session, target, file), check(pair, shader, session)]);
  if (!causes.includes(cause) || !isRefusal(outcome)) {
    throw new UnavailableError(
      `${file} was written, but as a lit test it shows ${causes.join(' and ') || 'no break'}.`,
      'The break may come and go. Run the test with "run --suite" to see what it does.',
    );
  }
  const [{ explanation }, verdicts] = await Promise.all([
    explain(pair, outcome, { searchesBytes: true, timeoutSeconds: session.timeoutSeconds }),
    tryReleases(session, target, shader, releases),
  ]);
  return {
    cause,
    test: { fileName, text, commands: commandsOf(reduced.testCase, fileName, pair.connection.stamp), reduced },
    compiler: compilerRecord(pair.compiler),
    pair: provedRecord(pair),
    releases: verdicts,
    message: faultOf(outcome).output ?? '',
    explanation,
  };
}

/** For a break without source, from what the run recorded. */
export function reportOnRecord(results: Results, cell: RecordedBreak): BreakReport {
  const isContainer = cell.shader !== undefined;
  return {
    cause: cell.cause,
    isContainer,
    compiler: cell.precompiled ? undefined : results.compilers.find(({ name }) => name === cell.compiler),
    pair: results.pairs.find((pair) => pairKey(pair) === pairKey(cell)),
    releases: isContainer ? recordedVerdicts(results, cell) : [],
    message: cell.message ?? '',
    explanation: cell.explanation ?? '',
  };
}
