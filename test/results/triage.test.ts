import { describe, expect, it } from 'vitest';
import { compare } from '../../harness/results/compare.js';
import { causeOf } from '../../harness/results/message.js';
import { triage } from '../../harness/results/triage.js';
import { FLAGS, PSV, RDAT, broken, derivatives, pass, resultsOf, skipped } from './fixtures.js';

describe('a cause', () => {
  it.each([
    [`/a/b.hlsl:3:1: ${FLAGS}`, `Function: \\01?f@@YAXXZ: ${FLAGS}`],
    [`${FLAGS}\nFunction 'main' uses it.`, FLAGS],
    [derivatives('main'), derivatives('node01')],
    ["error: Semantic 'COLOR' overlap at 3.", "error: Semantic 'UV' overlap at 12."],
    ['Resource tex with base 0 size 2 overlap', 'Resource g_buffer with base 0x10 size 1 overlap'],
    ['Opcode Sample not valid in shader model vs_6_0.', 'Opcode Sample not valid in shader model gs_6_10.'],
    ['Cannot open C:\\tmp\\a1\\x.dxil', 'Cannot open /tmp/b2/y.dxil'],
  ])('is the same for %j and %j', (one, other) => {
    expect(causeOf(one)).toBe(causeOf(other));
  });

  it.each([
    [RDAT, PSV],
    [derivatives(), `${derivatives().split('\n')[0]}\nerror: Function requires a visible group.`],
    ['SV_Depth is not allowed.', 'SV_Target is not allowed.'],
  ])('differs for %j and %j', (one, other) => {
    expect(causeOf(one)).not.toBe(causeOf(other));
  });

  it('keeps the name of a container part', () => {
    expect(causeOf(RDAT)).toBe("Container part 'Runtime Data (RDAT)' does not match expected for module.");
  });
});

describe('triage', () => {
  const cells = [
    broken('big', '1.8.2505.1', { sourceBytes: 900 }),
    broken('small', '1.8.2505.1', { sourceBytes: 90 }),
    broken('flags', '1.8.2505.1', { message: FLAGS }),
    ...['big', 'small', 'flags'].flatMap((test) => [pass(test, '1.8.2502'), skipped(test, '1.6.2112')]),
    pass('big', '1.7.2308'),
    broken('small', '1.7.2308', { status: 'XFAIL', known: { reason: 'r' } }),
    broken('gated', '1.7.2308', { status: 'XFAIL', gate: '%dxilver 1.8' }),
    broken('everywhere', '1.7.2308', { finding: 'fails-everywhere' }),
    pass('marked', '1.7.2308', { status: 'XFAIL' }),
  ];

  it('gives the count, the releases on both sides and the smallest example', () => {
    expect(triage(resultsOf(cells))).toMatchObject([
      {
        kind: 'break',
        tests: 2,
        rejectedBy: ['1.8.2505.1'],
        acceptedBy: ['internal', '1.8.2502'],
        example: { test: 'small' },
      },
      { kind: 'break', tests: 1, title: 'Flags must match usage.' },
      { kind: 'failure' },
      { kind: 'known' },
      { kind: 'gated' },
    ]);
  });

  it('takes numbers out of a title only when they differ', () => {
    const titles = (...sizes) =>
      triage(resultsOf(sizes.map((size, test) => broken(`${test}`, '1.8.2502', { message: `Size ${size}.` })))).map(
        ({ title }) => title,
      );
    expect([titles(4, 4), titles(4, 8)]).toEqual([['Size 4.'], ['Size N.']]);
  });

  it('puts new causes first', () => {
    const results = resultsOf(cells);
    const comparison = compare(results, resultsOf(cells.filter((cell) => cell.test !== 'flags')));
    expect(triage({ ...results, comparison })[0]).toMatchObject({ title: 'Flags must match usage.', fresh: 1 });
  });
});
