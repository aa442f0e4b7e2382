import { explain, type ExplainOptions } from '../../explain/explain.js';
import { featuresIn, parseCondition } from '../../lit/conditions.js';
import type { Fault } from '../../results/schema.js';
import { shorten } from '../../support/text.js';
import { isValidatorFeature } from '../../toolchain/features.js';
import type { Pair } from '../../toolchain/pair.js';
import { STATUS_OF_REFUSAL, faultOf, faultOfDiagnosis } from '../fault.js';
import { wordsOfUndecided } from '../reasons.js';
import type { CellResult } from '../workload.js';
import { compareRuns } from './compare-runs.js';
import type { TestRun } from './lit-cell.js';
import type { RefusedCall } from './recorder.js';

export interface Judging {
  pair: Pair;
  explaining: ExplainOptions;
  /** The same test on the compiler's internal validator. */
  control(): Promise<TestRun | undefined>;
}

const IS_EXPECTED = ['PASS', 'XFAIL', 'UNSUPPORTED'];

function endingOf({ lit, calls }: TestRun): Pick<CellResult, 'ending' | 'why'> {
  if (lit.status === 'TIMEOUT') return { ending: 'undecided', why: 'timed-out' };
  if (!IS_EXPECTED.includes(lit.status)) return { ending: 'failed' };
  if (lit.status === 'UNSUPPORTED') {
    if (calls.obstacle) return { ending: 'not-applicable', why: calls.obstacle.kind };
    const hasRun = lit.line !== undefined;
    return hasRun
      ? { ending: 'not-reached', why: 'compiler-cannot' }
      : { ending: 'not-applicable', why: 'test-requirements' };
  }
  if (calls.validated) return { ending: 'validated' };
  if (calls.sawEmptyLibrary) return { ending: 'not-reached', why: 'empty-library' };
  return { ending: 'not-applicable', why: lit.status === 'XFAIL' ? 'meant-to-fail' : 'bypasses-validator' };
}

/** The call that made lit fail the test, if a refused shader did. */
function fatalCall({ lit, calls }: TestRun): RefusedCall | undefined {
  if (!['FAIL', 'CRASH', 'XFAIL'].includes(lit.status)) return undefined;
  return calls.refused.findLast(({ line, isLate }) => line === lit.line && !isLate);
}

function failureOf(run: TestRun): Fault['failure'] {
  const { status } = run.lit;
  if (status === 'TIMEOUT' || status === 'CRASH') return status === 'CRASH' ? 'crashed' : 'timed-out';
  return fatalCall(run)?.finding.refusal.kind ?? (status === 'FAIL' ? 'output-differs' : undefined);
}

function litFault(run: TestRun): Fault {
  const { message, command, output, line } = run.lit;
  const refusal = fatalCall(run)?.finding.refusal;
  return {
    failure: failureOf(run),
    message: refusal?.kind === 'rejected' ? faultOf(refusal).message : message && shorten(message),
    command,
    output: output && shorten(output),
    line,
  };
}

/** The cell as lit would have it. */
function litResult(run: TestRun): CellResult {
  const { lit, calls } = run;
  return {
    status: lit.status,
    // A test that stopped half-way claims nothing.
    validated: calls.validated && lit.status !== 'UNSUPPORTED',
    ...endingOf(run),
    ...litFault(run),
    precompiled: (calls.validated && !calls.validatedOwnOutput) || undefined,
    warnings: lit.warnings.length > 0 ? lit.warnings : undefined,
    ...calls.target,
  };
}

const CAUSES_OF_TESTS: Partial<Record<NonNullable<Fault['failure']>, Pick<Fault, 'cause' | 'explanation'>>> = {
  'output-differs': {
    cause: 'output/differs',
    explanation:
      "No shader was rejected. The test passes with the compiler's own validator, and a check on the output fails with this one.",
  },
  crashed: { cause: 'test/crashed', explanation: "A command crashes, and does not with the compiler's own validator." },
  'timed-out': {
    cause: 'test/timed-out',
    explanation: "The test ends in time only with the compiler's own validator.",
  },
};

/** A failure that `check` found no break in is held to the whole test on the control. */
async function comparedResult(run: TestRun, judging: Judging): Promise<CellResult> {
  const result = litResult(run);
  if (IS_EXPECTED.includes(result.status)) return result;
  const own = fatalCall(run)?.finding.kind;
  if (own === 'fails-everywhere') return { ...result, finding: own };
  const control = own === 'undecided' ? undefined : (await judging.control())?.lit;
  const finding = control && compareRuns(result, control);
  if (finding === 'break') return { ...result, finding, ...CAUSES_OF_TESTS[result.failure ?? 'output-differs'] };
  const isUndecided = own === 'undecided' || (control?.status === 'TIMEOUT' && result.status !== 'TIMEOUT');
  return isUndecided ? { ...result, ending: 'undecided', why: 'control-timed-out' } : { ...result, finding };
}

/** One for each fault: a test often compiles the same shader on several lines. */
async function breaksOf(run: TestRun, { pair, explaining }: Judging): Promise<Fault[]> {
  const faults = new Map<string, Fault>();
  for (const call of run.calls.refused.filter(({ finding }) => finding.kind === 'break')) {
    const { refusal } = call.finding;
    const fault = faultOfDiagnosis(call.shader, refusal, await explain(pair, refusal, explaining));
    const command = call === fatalCall(run) ? run.lit.command : call.command;
    const key = `${fault.cause}\n${fault.message}`;
    if (!faults.has(key)) faults.set(key, { ...fault, command, line: call.line });
  }
  return [...faults.values()];
}

/** `XFAIL: *` is about a CHECK line. Only an entry that names a validator's feature expects a break. */
function gateOf({ lit }: TestRun): string | undefined {
  const entry = lit.xfail?.find((each) => featuresIn(parseCondition(each)).some(isValidatorFeature));
  return entry && `XFAIL: ${entry}`;
}

/** A test that lit would pass or skip, with a compile on which time ran out. */
function withUndecidedCall(result: CellResult, { calls }: TestRun): CellResult {
  const call = calls.refused.find(({ finding }) => finding.kind === 'undecided');
  if (call?.finding.kind !== 'undecided' || result.ending === 'undecided') return result;
  const undecided = { ...result, ending: 'undecided', why: 'control-timed-out' } as const;
  if (!IS_EXPECTED.includes(result.status)) return undecided;
  const message = shorten(wordsOfUndecided(call.finding));
  return { ...undecided, status: 'UNSUPPORTED', validated: false, message, command: call.command, line: call.line };
}

/** What a test's run makes of its cell. A break counts wherever in the test it is, and whatever lit would say. */
export async function resultOf(run: TestRun, judging: Judging): Promise<CellResult> {
  const [first, ...others] = await breaksOf(run, judging);
  if (!first) return withUndecidedCall(await comparedResult(run, judging), run);
  const { lit } = run;
  const failsOtherwise =
    !IS_EXPECTED.includes(lit.status) && lit.status !== 'XPASS' && fatalCall(run)?.finding.kind !== 'break';
  if (failsOtherwise) {
    // It has a cause only if it is a break too.
    const { cause, explanation } = await comparedResult(run, judging);
    others.push({ ...litFault(run), cause, explanation });
  }
  const isLate = [first, ...others].some(({ failure }) => failure === 'timed-out');
  const isUndecided = isLate || run.calls.refused.some(({ finding }) => finding.kind === 'undecided');
  const gate = isUndecided || failsOtherwise ? undefined : gateOf(run);
  const kind = first.failure === 'output-differs' ? 'rejected' : (first.failure ?? 'rejected');
  return {
    ...litResult(run),
    status: isLate ? 'TIMEOUT' : gate ? 'XFAIL' : STATUS_OF_REFUSAL[kind],
    validated: run.calls.validated || kind === 'rejected',
    ending: isUndecided ? 'undecided' : 'failed',
    why: isUndecided ? 'timed-out' : undefined,
    finding: 'break',
    ...first,
    gate,
    otherBreaks: others.length > 0 ? others.map((fault) => ({ ...fault, gate })) : undefined,
  };
}
