import { describe, expect, it } from 'vitest';
import { signoffSentence } from '../../harness/report/signoff.js';
import { compare } from '../../harness/results/compare.js';
import { decideSignoff } from '../../harness/results/signoff.js';
import { broken, compiler, notReached, pass, proved, resultsOf, skipped, unavailable, undecided } from './fixtures.js';

const RELEASES = ['1.7.2308', '1.8.2502'];
const [internal, older, newer] = ['internal', ...RELEASES].map((validator) => pass('a', validator));
const good = [internal, older, newer];
const PINNED = RELEASES.map((name) => ({ name, files: { 'dxil.dll': { sha256: `hash of ${name}` } } }));
const refusals = (results, audit) => decideSignoff(results, PINNED, audit).refusals;
const file = (path, sha256, source = 'local') => ({ path, sha256, source });
const using = (validator, library) => ({
  pairs: ['internal', ...RELEASES].map((name) => proved(name, name === validator ? { library } : {})),
});
const SWEEP = { command: 'sweep', minValidated: 50 };
const swept = good.map((cell) => ({ ...cell, ending: 'validated' }));

describe('a sign-off', () => {
  it('is given with waivers, and without a release that is no default', () => {
    const known = broken('b', '1.8.2502', { status: 'XFAIL', known: { reason: 'r' } });
    expect(refusals(resultsOf([...good, known], { missing: [unavailable('1.5.2010')] }))).toEqual([]);
  });

  it.each([
    [/1\.8\.2502 has 1 unexpected failure: b\./, [...good, broken('b')], {}],
    [/1\.5\.2010 has 1 unexpected failure/, [...good, broken('a', '1.5.2010')], {}],
    [/internal is missing/, [older, newer], {}],
    [/current is missing/, good, { compilers: [compiler('dxc', { hasCurrent: true })] }],
    [/1\.7\.2308 is missing/, [internal, newer], { defaultReleases: ['1.8.2502'] }],
    [
      /1\.7\.2308 is unavailable: No source/,
      [internal, newer],
      { missing: [unavailable('1.7.2308')], allowMissing: true },
    ],
    [/1\.7\.2308 is unproved/, [internal, newer], { missing: [unavailable('1.7.2308', { state: 'unproved' })] }],
    [/1\.8\.2502 validated nothing/, [internal, older, skipped('a')], {}],
    [/filtered by --filter a/, good, { filters: ['--filter a'] }],
    [/interrupted/, good, { interrupted: true }],
    [/1 result was reused/, [internal, older, { ...newer, reused: true }], {}],
    [/Shards are missing: 2 and 3 of 3/, good, { shards: { count: 3, present: [1], merged: true } }],
    [/No pair was tested/, [], {}],
    [/1 result was kept from an earlier run/, [internal, older, { ...newer, ranAt: '2026-03-09T02:00:00.000Z' }], {}],
    [/1\.7\.2308 is missing/, [internal, newer], { carried: [older] }],
    [/1\.8\.2502 has 1 undecided result: b\./, [...swept, undecided('b')], SWEEP],
    [/1\.8\.2502 has 1 undecided result: b\./, [...good, pass('b', '1.8.2502', { status: 'TIMEOUT' })], {}],
    [/saw too few shaders\. It saw 1 of the 3/, [...swept, notReached('b'), notReached('c')], SWEEP],
    [/1\.8\.2502 saw nothing that this compiler made/, [internal, older, { ...newer, precompiled: true }], {}],
    [
      /1\.8\.2502 saw nothing that this compiler made/,
      [pass('a.hlsl', 'internal'), pass('a.hlsl', '1.7.2308'), pass('a.hlsl.cso')],
      { command: 'sweep' },
    ],
    [/1\.7\.2308 is not that release/, good, using('1.7.2308', file('1.7.2308', 'hash of 1.8.2502'))],
    [/1\.7\.2308 is not that release/, good, using('1.7.2308', file('cache/dxil.dll', 'other', 'github'))],
    [/1\.7\.2308 is not that release/, good, using('1.7.2308', file('libdxil.so', 'other'))],
    [/internal is not the compiler's own/, good, using('internal', file('internal', 'other'))],
  ])('is refused: %s', (reason, cells, more) => {
    expect(refusals(resultsOf(cells, more))).toEqual([expect.stringMatching(reason)]);
  });

  it('is refused when the manifest requires no release', () => {
    expect(decideSignoff(resultsOf([internal]), []).refusals).toEqual([expect.stringMatching(/no default release/)]);
  });

  it.each(['a.hlsl', 'a.test', 'a.opts', 'shaders.txt [a.hlsl]'])('is given for a sweep of %s by 0.1.0', (name) => {
    const cells = ['internal', ...RELEASES].map((validator) => pass(name, validator));
    expect(refusals(resultsOf(cells, { command: 'sweep' }))).toEqual([]);
  });

  it('is not excused by a baseline', () => {
    const results = resultsOf([...good, broken('b')]);
    expect(refusals({ ...results, comparison: compare(results, results) })).toHaveLength(1);
  });

  it('takes a library that was unpacked from the pinned archive, where only the archive is pinned', () => {
    expect(refusals(resultsOf(good, using('1.7.2308', file('cache/libdxil.so', 'other', 'github'))))).toEqual([]);
  });

  it('says of a release that is too old for every shader that it saw none, and needs one that saw them', () => {
    const results = resultsOf([swept[0], skipped('a', '1.7.2308'), swept[2]], SWEEP);
    expect(signoffSentence(decideSignoff(results, PINNED))).toMatch(
      /^Signed off: dxc had no unexpected failure on 1\.8\.2502; .* 1\.7\.2308 saw none/,
    );
    expect(decideSignoff(results, PINNED.slice(0, 1)).refusals).toEqual([expect.stringContaining('Every required')]);
  });

  const [executable, library] = [file('C:\\build\\dxc.exe', 'e'), file('C:\\build\\dxcompiler.dll', 'l')];
  const packaged = (role) => (path, sha256, more) => ({
    path,
    role,
    platform: 'windows',
    processor: 'x64',
    sha256,
    ...more,
  });
  const [dxc, dll, dxil] = ['dxc', 'compiler', 'validator'].map(packaged);
  const ARM = { processor: 'arm64' };
  const shipped = dxil('bin/dxil.dll', 'hash of current');
  const whole = [dxc('bin/dxc.exe', 'e'), dll('bin/dxcompiler.dll', 'l'), shipped];

  it.each([
    ['the tested files', [], whole],
    ['the library under another name', [], [dll('bin/a.dll', 'l'), shipped]],
    [
      'a build for another processor',
      [],
      [...whole, dll('arm64/dxcompiler.dll', 'x', ARM), dxil('arm64/dxil.dll', 'y', ARM)],
    ],
    ['a build for another system', [], [...whole, dll('lib/libdxcompiler.so', 'x', { platform: 'linux' })]],
    ['another library', [/does not hold the compiler/], [whole[0], dll('bin/dxcompiler.dll', 'x'), shipped]],
    ['another dxc', [/ships a dxc that was not tested/], [dxc('bin/DXC.exe', 'x'), ...whole.slice(1)]],
    [
      'the tested copy elsewhere',
      [/not tested: bin/],
      [dll('a/dxcompiler.dll', 'l'), dll('bin/dxcompiler.dll', 'x'), shipped],
    ],
    [
      'the tested copy as a backup',
      [/not tested: bin/],
      [dll('bin/a.bak', 'l'), dll('bin/dxcompiler.dll', 'x', ARM), shipped],
    ],
    ['no validator', [/does not hold the validator/], whole.slice(0, 2)],
    ['the validator as a backup', [/only as bin\/a\.bak/], [whole[1], { ...shipped, path: 'bin/a.bak' }]],
    ['a second validator', [/ships a validator that was not tested/], [...whole, dxil('tools/dxil.dll', 'x')]],
    ['no compiler', [/does not hold the compiler/], [shipped]],
  ])('of a package with %s has the refusals %s', (_, reasons, files) => {
    const [validators, compilers] = [true, false].map((is) =>
      files.filter(({ role }) => (role === 'validator') === is),
    );
    for (const tested of [
      { kind: 'executable', binaries: [executable, library] },
      { kind: 'library', binaries: [library, executable] },
    ]) {
      const results = resultsOf([...good, pass('a', 'current')], {
        compilers: [compiler('dxc', { ...tested, hasCurrent: true })],
      });
      expect(refusals(results, { compilers, validators, problems: [] })).toEqual(
        reasons.map((each) => expect.stringMatching(each)),
      );
    }
  });
});
