import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { loadManifest } from '../../harness/manifest/manifest.js';
import { hashFile } from '../../harness/support/files.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';
import { DAWN, RELEASE, realLibrary, realValidator } from '../helpers/real.js';
import { broken, compiler, pass, resultsOf } from '../results/fixtures.js';

const VALIDATORS = ['internal', ...loadManifest().defaultReleases.map(({ name }) => name)];

/** Signs off results made with the library of 1.8.2502, for a package of `packaged` and that release's validator. */
async function signOff(packaged, cells) {
  const sha256 = await hashFile(await realLibrary(RELEASE));
  const compilers = [compiler('dxc', { binaries: [{ path: 'dxcompiler.dll', sha256, source: 'local' }] })];
  const cwd = temporaryFolder({
    'results.json': JSON.stringify(resultsOf(cells, { compilers })),
    'package/LICENSE': '',
  });
  copyFileSync(await realLibrary(packaged), path.join(cwd, 'package/dxcompiler.dll'));
  copyFileSync(await realValidator(), path.join(cwd, 'package/dxil.dll'));
  const run = await cli(['signoff', 'results.json', '--package', 'package', '--out', 'out'], { cwd });
  const documents = ['signoff.md', 'signoff.html'].map((name) => readFileSync(path.join(cwd, 'out', name), 'utf8'));
  return { ...run, documents, sha256 };
}

it('signs off, naming the binaries, the suite and every waiver', async () => {
  const waived = broken('old.hlsl', RELEASE, { status: 'XFAIL', known: { reason: 'Fixed in a later release.' } });
  const { exitCode, documents, sha256 } = await signOff(RELEASE, [
    ...VALIDATORS.map((name) => pass('a', name)),
    waived,
  ]);
  expect(exitCode).toBe(0);
  const facts = [
    'Signed off',
    sha256,
    '1.9.0.1',
    'hash of 1.6.2112',
    'github',
    'digest of the suite',
    'old.hlsl',
    waived.known.reason,
    'compiler, tested',
  ];
  for (const document of documents) for (const fact of facts) expect(document).toContain(fact);
});

it('refuses with every reason', async () => {
  const cells = [...VALIDATORS.slice(0, -1).map((name) => pass('a', name)), broken('b')];
  const { exitCode, stdout, documents } = await signOff(DAWN, cells);
  expect(exitCode).toBe(1);
  for (const text of [stdout, ...documents]) {
    expect(text).toMatch(
      /refused, for 4 reasons[^]*unexpected failure[^]*is missing[^]*fails its audit[^]*does not hold the compiler/,
    );
    expect(text).not.toContain('Signed off');
  }
});
