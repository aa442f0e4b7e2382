import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../harness/fetch/store.js';
import { Host } from '../../harness/host/host.js';
import { findCompiler } from '../../harness/manifest/select.js';
import { isInside } from '../../harness/support/files.js';
import { Executable } from '../../harness/toolchain/executable.js';
import { findLayout } from '../../harness/toolchain/layout.js';
import { stage } from '../../harness/toolchain/stage.js';
import { openValidator } from '../../harness/toolchain/validator.js';
import { temporaryFolder } from '../helpers/folders.js';
import { RELEASE } from '../helpers/real.js';

function hostOn(store) {
  const host = new Host({ store, jobs: 1, signal: new AbortController().signal, note: () => undefined });
  onTestFinished(() => host.close());
  return host;
}

test('a compiler is staged in the cache with the validator that is named, or with none', async () => {
  const names = ['dxa.exe', 'dxc.exe', 'dxcompiler.dll', 'dxil.dll', 'dxv.exe'];
  const release = temporaryFolder(Object.fromEntries(names.map((name) => [name, `MZ ${name}`])));
  const validatorFile = path.join(temporaryFolder({ 'other.dll': 'MZ other' }), 'other.dll');
  const cache = temporaryFolder();
  const source = new Executable(hostOn(openStore({ cache })), findLayout(release));
  const [alone, together] = [await stage(source, {}), await stage(source, { validatorFile })];
  const folderOf = (staged) => path.dirname(staged.layout.executable);
  expect(readdirSync(folderOf(alone))).not.toContain('dxil.dll');
  expect(readFileSync(path.join(folderOf(together), 'dxil.dll'), 'utf8')).toBe('MZ other');
  expect([isInside(cache, folderOf(together)), together.has('dxa'), together.has('opt')]).toEqual([true, true, false]);
  expect(readdirSync(release).sort()).toEqual(names);
});

test.runIf(process.platform === 'linux')(
  'a Linux library that will not load gives way to the Windows one',
  async () => {
    const store = openStore();
    const unloadable = path.join(temporaryFolder({ 'libdxil.so': '\x7fELF from the future' }), 'libdxil.so');
    const stored = store.validator.bind(store);
    store.validator = async (release, platform) =>
      platform === 'linux' ? { path: unloadable } : stored(release, platform);
    const compiler = { host: hostOn(store), engine: 'executable', layout: { platform: 'linux' } };
    const { release } = findCompiler(store.manifest, RELEASE);
    const { hosted, notes } = await openValidator(compiler, { choice: { kind: 'release', release } });
    expect(hosted).toMatchObject({ platform: 'windows', version: '1.8' });
    expect(notes).toEqual([expect.stringMatching(/Windows library is used instead.*libdxil\.so failed to load/)]);
  },
);
