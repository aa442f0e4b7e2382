import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { withBaseline } from '../../harness/results/baseline.js';
import { summariseRun } from '../../harness/results/history.js';
import { acceptBreaks, applyKnown, loadKnownFailures } from '../../harness/results/known.js';
import { triage } from '../../harness/results/triage.js';
import { judge } from '../../harness/results/verdict.js';
import { temporaryFolder } from '../helpers/folders.js';
import { FLAGS, PSV, RDAT, broken, onDay, pass, resultsOf } from './fixtures.js';

const FEEDBACK = 'flags/+sampler-feedback';
const RAYS = 'flags/+raytracing-tier-1.1';
const TABLES = 'part/RDAT/missing-tables';
const BYTES = 'part/RDAT/smaller-raw-bytes';

const fault = (cause, more = {}) => ({
  failure: 'rejected',
  cause,
  message: cause?.startsWith('flags') ? FLAGS : RDAT,
  ...more,
});
const caused = (cause, more = {}, test = 'a.hlsl') => broken(test, '1.8.2502', fault(cause, more));

function knownOf(...entries) {
  const failures = entries.map((entry) => ({ test: '*', compiler: '*', validator: '*', reason: 'Why.', ...entry }));
  const file = path.join(temporaryFolder({ 'known.yaml': JSON.stringify({ failures }) }), 'known.yaml');
  return loadKnownFailures([{ file, prefix: '' }]);
}

const after = (baseline, results) => withBaseline(results, baseline, [summariseRun(baseline)]);

describe('a known failure with a cause', () => {
  it.each([
    ['its cause', 'XFAIL', { cause: FEEDBACK }, caused(FEEDBACK)],
    ['another fault with the same message', 'FAIL', { cause: FEEDBACK }, caused(RAYS)],
    ['one of a list', 'XFAIL', { cause: [RAYS, FEEDBACK] }, caused(FEEDBACK)],
    ['a pattern', 'XFAIL', { cause: 'flags/*' }, caused(FEEDBACK)],
    ['a second fault in the same rejection', 'FAIL', { cause: FEEDBACK }, caused(`${RAYS},${FEEDBACK}`)],
    ['two faults that are both listed', 'XFAIL', { cause: [FEEDBACK, RAYS] }, caused(`${RAYS},${FEEDBACK}`)],
    ['its cause and message', 'XFAIL', { cause: FEEDBACK, message: 'Flags' }, caused(FEEDBACK)],
    ['its message alone', 'FAIL', { cause: FEEDBACK, message: 'Flags' }, caused(RAYS)],
    ['its cause with another message', 'FAIL', { cause: FEEDBACK, message: 'RDAT' }, caused(FEEDBACK)],
    ['a break without a cause', 'FAIL', { cause: TABLES, message: 'RDAT' }, caused(undefined)],
    ['a bare id, by a wildcard', 'FAIL', { cause: TABLES, test: '*.hlsl' }, caused('part/RDAT')],
    ['a bare id, by a pattern of causes', 'FAIL', { cause: 'part/RDAT/*' }, caused('part/RDAT')],
    ['a longer id, by a wildcard', 'FAIL', { cause: 'part/RDAT' }, caused(TABLES)],
    ['the bare id of another part', 'FAIL', { cause: TABLES, test: 'a.hlsl' }, caused('part/PSV0')],
    ['another fault in the part', 'FAIL', { cause: TABLES, test: 'a.hlsl' }, caused(BYTES)],
    ['a cause that is a time-out', 'TIMEOUT', { cause: 'hang' }, caused('hang', { status: 'TIMEOUT' })],
    ['a pass, by a wildcard', 'PASS', { cause: FEEDBACK }, pass('a.hlsl')],
    ['a pass, by name', 'XPASS', { cause: FEEDBACK, test: 'a.hlsl' }, pass('a.hlsl')],
  ])('given %s, leaves %s', (_, status, entry, cell) => {
    expect(applyKnown(cell, knownOf(entry)).status).toBe(status);
  });

  it('covers a bare id in a test that it names, and says that the cause is unconfirmed', () => {
    const known = knownOf({ cause: TABLES, test: 'a.hlsl' });
    const cell = applyKnown(caused('part/RDAT'), known);
    expect(cell).toMatchObject({ status: 'XFAIL', known: { unconfirmed: true } });
    expect(judge(resultsOf([cell])).sentence).toContain('Known breaks: 1 (the cause is unconfirmed for 1).');
    expect(applyKnown(caused(TABLES), known).known).toEqual({ reason: 'Why.' });
  });

  it('is not needed: a message still covers whatever it quotes', () => {
    expect(applyKnown(caused(RAYS), knownOf({ message: 'Flags must' })).status).toBe('XFAIL');
  });

  it.each([
    [{}, /needs a cause, a message, or both/],
    [{ cause: '*' }, /would hide every fault/],
    [{ cause: `${RAYS},*` }, /would hide every fault/],
  ])('is refused as %j', (entry, error) => {
    expect(() => knownOf(entry)).toThrow(error);
  });
});

describe('a range of releases', () => {
  const NAMES = ['1.6.2112', '1.7.2207', '1.7.2212', '1.7.2212.1', '1.7.2308', '1.10.2605.2', 'current', 'my/dxil.dll'];

  it.each([
    ['>=1.7.2207 <1.7.2308', '1.7.2207 1.7.2212 1.7.2212.1'],
    ['> v1.7.2212  <= 1.7.2308', '1.7.2212.1 1.7.2308'],
    ['<=1.7.2212', '1.6.2112 1.7.2207 1.7.2212'],
    ['>=1.9', '1.10.2605.2'],
    ['<1.7 || =1.7.2212.1', '1.6.2112 1.7.2212.1'],
    [['<1.7', 'current'], '1.6.2112 current'],
  ])('%j holds %s', (validator, expected) => {
    const known = knownOf({ validator, message: 'RDAT' });
    expect(NAMES.filter((name) => applyKnown(broken('a', name), known).known).join(' ')).toBe(expected);
  });

  it('can leave out the compilers from before the break', () => {
    const known = knownOf({ exceptCompiler: '<1.8.2505', message: 'RDAT' });
    const statusWith = (compiler) => applyKnown(broken('a', '1.6.2112', { compiler }), known).status;
    expect(['1.8.2502', '1.8.2505', 'out'].map(statusWith)).toEqual(['FAIL', 'XFAIL', 'XFAIL']);
  });

  it.each([
    ['<=1.7', /may follow only >= and </],
    ['>=1.7.2207, <1.8', /must be a range such as/],
    ['=>1.7.2207', /must be a range such as/],
    ['>=1.8 <1.7', /leave room for none/],
  ])('is not %j', (validator, error) => {
    expect(() => knownOf({ validator, message: 'RDAT' })).toThrow(error);
  });
});

describe('a test with several breaks', () => {
  const both = caused(FEEDBACK, { line: 1, explanation: 'First.', otherBreaks: [fault(TABLES, { line: 2 })] });

  it('is known only when each break is, and otherwise shows the one that is not', () => {
    expect(applyKnown(both, knownOf({ cause: [FEEDBACK, TABLES] })).status).toBe('XFAIL');
    expect(applyKnown(both, knownOf({ cause: TABLES }))).toMatchObject({ status: 'FAIL', cause: FEEDBACK });
    const cell = applyKnown(both, knownOf({ cause: FEEDBACK }));
    expect(cell).toMatchObject({ status: 'FAIL', cause: TABLES, message: RDAT, line: 2 });
    expect([cell.known, cell.explanation]).toEqual([undefined, undefined]);
    expect(cell.otherBreaks).toEqual([fault(FEEDBACK, { line: 1, explanation: 'First.', known: { reason: 'Why.' } })]);
    expect(triage(resultsOf([cell])).map(({ kind, id }) => `${kind} ${id}`)).toEqual([
      `break ${TABLES}`,
      `known ${FEEDBACK}`,
    ]);
  });

  it('still fails for a check that is no break, which no entry can cover', () => {
    const cell = caused(FEEDBACK, { otherBreaks: [{ failure: 'output-differs', message: 'No such line.' }] });
    const covered = applyKnown(cell, knownOf({ cause: FEEDBACK }, { message: 'No such line' }));
    expect(covered).toMatchObject({ status: 'FAIL', finding: undefined, message: 'No such line.' });
    expect(triage(resultsOf([covered])).map(({ kind }) => kind)).toEqual(['failure', 'known']);
  });

  it('is not excused by a gate on its first break', () => {
    const gated = { ...both, status: 'XFAIL', gate: '%dxilver 1.9' };
    expect(applyKnown(gated, knownOf())).toMatchObject({ status: 'FAIL', cause: TABLES });
    expect(applyKnown(gated, knownOf({ cause: TABLES }))).toMatchObject({ status: 'XFAIL', gate: '%dxilver 1.9' });
  });

  it('has them all recorded by --accept', async () => {
    const file = path.join(temporaryFolder(), 'known.yaml');
    expect(await acceptBreaks(file, resultsOf([both]))).toBe(2);
    expect(parse(readFileSync(file, 'utf8')).failures.map(({ cause }) => cause)).toEqual([FEEDBACK, TABLES]);
    expect(applyKnown(both, loadKnownFailures([{ file, prefix: '' }])).status).toBe('XFAIL');
  });

  it('is old only when each break is, and otherwise shows the new one', () => {
    expect(judge(after(onDay(1, [both]), onDay(2, [both]))).exitStatus).toBe(0);
    const results = after(onDay(1, [caused(FEEDBACK)]), onDay(2, [both]));
    expect(judge(results).failures).toMatchObject([{ cause: TABLES }]);
    expect(triage(results).map(({ id, fresh, onset }) => [id, fresh, onset.since.slice(0, 10)])).toEqual([
      [TABLES, 1, '2026-03-02'],
      [FEEDBACK, 0, '2026-03-01'],
    ]);
  });

  it('is never excused when one of them is a time-out', () => {
    const late = caused(FEEDBACK, { otherBreaks: [{ failure: 'timed-out', cause: 'hang' }] });
    expect(applyKnown(late, knownOf({ cause: [FEEDBACK, 'hang'] })).status).not.toBe('XFAIL');
    expect(judge(after(onDay(1, [late]), onDay(2, [late]))).exitStatus).toBe(1);
  });
});

describe('against a baseline', () => {
  const differs = (message) => caused('output/differs', { failure: 'output-differs', message });

  it.each([
    ['the same cause in other words', 0, caused(TABLES), caused(TABLES, { message: PSV })],
    ['another cause in the same words', 1, caused(FEEDBACK), caused(RAYS)],
    ['a second fault', 1, caused(FEEDBACK), caused(`${RAYS},${FEEDBACK}`)],
    ['one fault fewer', 0, caused(`${RAYS},${FEEDBACK}`), caused(RAYS)],
    ['a bare id after a longer one', 0, caused(TABLES), caused('part/RDAT')],
    ['a longer id after a bare one', 0, caused('part/RDAT'), caused(TABLES)],
    ['another longer id', 1, caused(BYTES), caused(TABLES)],
    ['the message of a cell without a cause', 0, caused(undefined), caused(TABLES)],
    ['another message than a cell without a cause', 1, caused(undefined), caused(FEEDBACK)],
    ['the same difference in output', 0, differs('No stamp.'), differs('No stamp.')],
    ['another difference in output', 1, differs('No stamp.'), differs('No call.')],
  ])('%s exits %i', (_, exitStatus, before, now) => {
    expect(judge(after(onDay(1, [before]), onDay(2, [now]))).exitStatus).toBe(exitStatus);
  });
});

describe('triage', () => {
  it('groups by cause, whatever the wording', () => {
    const cells = [caused(FEEDBACK), caused(RAYS, {}, 'b'), caused(FEEDBACK, { message: 'Other words.' }, 'c')];
    expect(triage(resultsOf(cells)).map(({ id, tests }) => [id, tests])).toEqual([
      [FEEDBACK, 2],
      [RAYS, 1],
    ]);
  });

  it('calls only a rejection one', () => {
    const [cause] = triage(resultsOf([caused('output/differs', { failure: 'output-differs' })]));
    expect(cause).toMatchObject({ failure: 'output-differs', failedOn: ['1.8.2502'], rejectedBy: [] });
  });
});
