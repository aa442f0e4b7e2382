import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SHIPPED_MANIFEST, loadManifest } from '../../harness/manifest/manifest.js';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder } from '../helpers/folders.js';

const SHIPPED = readFileSync(SHIPPED_MANIFEST, 'utf8');
const load = (content) => loadManifest(path.join(temporaryFolder({ 'm.yaml': content }), 'm.yaml'));

test('a release records what its validator reports, which its tag need not say', () => {
  const release = loadManifest().releases.find(({ name }) => name === '1.8.2505.1');
  expect(release).toMatchObject({ tag: 'v1.8.2505.1', validatorVersion: '1.9', shaderModel: '6.8', preview: false });
});

test('koffi for Wine is the version that is installed', () => {
  const { dependencies } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  expect(loadManifest().wineRuntime.koffi.package.split('@').at(-1)).toBe(dependencies.koffi);
});

test('quotes, encoding and line endings change nothing', () => {
  const saved = Buffer.from(`\uFEFF${SHIPPED.replace(/'(\d+\.\d+)'/g, '$1').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(load(saved).releases).toEqual(loadManifest().releases);
});

test.each([
  ['formatVersion: 1', 'formatVersion: 2', 'needs a newer dxc-backcompat'],
  ['shaderModel:', 'shadermodel:', 'did you mean "shaderModel"?'],
  ['tag: v1.6.2104', 'tag: v1.5.2010', '1.5.2010 is pinned twice'],
  ['[1.6.2112,', '[1.6.9999,', '1.6.9999 is not under releases'],
  ['[latest,', '[newest,', 'newest is under neither'],
  ['name: dxc_2020_10-22.zip', 'name: ../a.zip', 'must hold only letters'],
  ['sha256: b691', 'sha256: ', 'must be 64 hexadecimal digits'],
  ['package: webgpu@0.6.2', 'package: webgpu@latest', 'must be name@exact-version'],
])('%s written as %s is refused on its line', (good, bad, cause) => {
  const line = SHIPPED.slice(0, SHIPPED.indexOf(good)).split('\n').length;
  expect(() => load(SHIPPED.replace(good, bad))).toThrow(`m.yaml:${line}: `);
  expect(() => load(SHIPPED.replace(good, bad))).toThrow(cause);
});

test('an asset needs a hash', () => {
  expect(() => load(SHIPPED.replace(/ +sha256: b691.*\n/, ''))).toThrow('must have a sha256 or a sha512');
});
