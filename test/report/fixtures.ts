import {
  FLAGS,
  RDAT,
  broken,
  compiler,
  notReached,
  pass,
  resultsOf,
  resultsSaying,
  skipped,
  undecided,
} from '../results/fixtures.js';

export const EXPLANATION = 'The compiler left out two tables:\n  node attributes and node outputs';

const rejected = { why: 'rejected-by-control', finding: 'fails-everywhere' };
const seen = (test, validator, more) => pass(test, validator, { ending: 'validated', ...more });

/** A sweep with one of everything that a report must tell. 1.6.2112 is too old for all of it. */
export const MIXED_SWEEP = resultsOf(
  [
    seen('tint.hlsl', '1.8.2502', { assumed: ['shader model 6.6'] }),
    seen('raw.cso', '1.8.2502', { precompiled: true, warnings: ['raw.cso: it is unsigned'] }),
    broken('two.hlsl', '1.8.2502', {
      ending: 'failed',
      message: FLAGS,
      cause: 'flags/+sampler-feedback',
      explanation: 'The compiler set sampler feedback.',
      command: 'dxc -T ps_6_5 two.hlsl',
      otherBreaks: [
        {
          failure: 'rejected',
          message: RDAT,
          cause: 'part/RDAT/missing-tables',
          explanation: EXPLANATION,
          command: 'dxc -T lib_6_3 two.hlsl',
        },
      ],
    }),
    broken('old.hlsl', '1.8.2502', {
      ending: 'failed',
      status: 'XFAIL',
      cause: 'part/PSV0',
      known: { reason: 'It is old.', unconfirmed: true },
    }),
    notReached('glow1.hlsl', '1.8.2502', { hint: '-I inc', message: "'palette.hlsli' file not found" }),
    notReached('glow2.hlsl', '1.8.2502', { hint: '-I inc', message: 'Another header is missing.' }),
    notReached('build.bat', '1.8.2502', { ...rejected, source: 'ao.hlsl', message: 'ao.hlsl:4: It is invalid.' }),
    notReached('rays.rsp', '1.8.2502', { ...rejected, source: 'rays.hlsl' }),
    seen('rays.rsp', '1.7.2308', { source: 'rays.hlsl' }),
    undecided('slow.hlsl'),
    skipped('tint.hlsl', '1.6.2112'),
  ],
  {
    command: 'sweep',
    minValidated: 50,
    compilers: [compiler('dxc', { build: { commit: 'c0ffee12', id: '4711', sha256: 'hash of the artifact' } })],
  },
);

/** As `resultsSaying`, with the texts of a sweep and of an explained break too. */
export function everythingSaying(text) {
  const results = resultsSaying(text);
  const name = { compiler: text, source: text, message: text };
  const fault = { cause: text, explanation: text };
  return {
    ...results,
    suite: { ...results.suite, options: [text] },
    compilers: results.compilers.map((each) => ({ ...each, build: { commit: text, id: text, sha256: text } })),
    cells: [
      ...results.cells.map((cell) =>
        cell.finding ? { ...cell, ...fault, otherBreaks: [{ ...fault, known: cell.known }] } : cell,
      ),
      notReached(`${text} lost`, text, { ...name, why: text, hint: text, assumed: [text] }),
      notReached(`${text} invalid`, text, { ...name, ...rejected }),
      undecided(`${text} slow`, text, name),
    ],
  };
}
