import { describe, expect, it } from 'vitest';
import { compare } from '../../harness/results/compare.js';
import { decideSignoff } from '../../harness/results/signoff.js';
import { broken, compiler, pass, resultsOf, skipped, unavailable } from './fixtures.js';

const RELEASES = ['1.7.2308', '1.8.2502'];
const [internal, older, newer] = ['internal', ...RELEASES].map((validator) => pass('a', validator));
const good = [internal, older, newer];
const refusals = (results, audit) => decideSignoff(results, RELEASES, audit).refusals;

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
  ])('is refused: %s', (reason, cells, more) => {
    expect(refusals(resultsOf(cells, more))).toEqual([expect.stringMatching(reason)]);
  });

  it('is not excused by a baseline', () => {
    const results = resultsOf([...good, broken('b')]);
    expect(refusals({ ...results, comparison: compare(results, results) })).toHaveLength(1);
  });

  const file = (path, sha256) => ({ path, sha256, source: 'local' });
  const [executable, library] = [file('C:\\build\\dxc.exe', 'e'), file('C:\\build\\dxcompiler.dll', 'l')];

  it.each([
    ['both files', 0, [file('bin/dxc.exe', 'e'), file('bin/dxcompiler.dll', 'l')]],
    ['the library, renamed, beside another build', 0, [file('x64/a.dll', 'l'), file('arm64/dxcompiler.dll', 'x')]],
    ['the same dxc on another library', 1, [file('bin/dxc.exe', 'e'), file('bin/dxcompiler.dll', 'x')]],
    ['another dxc on the same library', 1, [file('bin/DXC.exe', 'x'), file('bin/dxcompiler.dll', 'l')]],
    ['no compiler', 1, []],
  ])('of a package with %s has %i refusals', (_, count, compilers) => {
    const audit = { path: 'p', compilers, validators: [], problems: [] };
    for (const tested of [
      { kind: 'executable', binaries: [executable, library] },
      { kind: 'library', binaries: [library, executable] },
    ]) {
      expect(refusals(resultsOf(good, { compilers: [compiler('dxc', tested)] }), audit)).toHaveLength(count);
    }
  });
});
