import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadManifest } from '../../harness/manifest/manifest.js';
import { defaultCompilers, findCompiler, selectValidators } from '../../harness/manifest/select.js';
import { InputError } from '../../harness/support/errors.js';
import { packagePath } from '../../harness/support/package.js';
import { compareVersions } from '../../harness/dxc/version.js';
import { temporaryFolder } from '../helpers/folders.js';

// Fixed at the releases up to 1.10.2605, so that pinning a new one breaks no test.
const shipped = loadManifest();
const manifest = { ...shipped, releases: shipped.releases.filter(({ name }) => Number(name.split('.')[2]) <= 2609) };
const runs = { seed: 1, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 300) };
const select = (...selectors) =>
  selectValidators(manifest, selectors).map((choice) => choice.release?.name ?? choice.path ?? choice.kind);

function refusalOf(selector) {
  try {
    return void select(selector);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return `${error.message}\n${error.remedy}`;
  }
}

test.each([
  [[], 'internal current 1.6.2112 1.7.2308 1.8.2502 1.8.2505.1 1.9.2602.24 1.9.2609'],
  [['1.7'], '1.7.2308'],
  [['v1.8'], '1.8.2502 1.8.2505.1'],
  [['1.5'], '1.5.2010'],
  [['1.8.2505'], '1.8.2505'],
  [['v1.8.2505.1'], '1.8.2505.1'],
  [['1.10.2605.2'], '1.10.2605.2'],
  [['latest'], '1.9.2609'],
  [['1.7.x'], '1.7.2207 1.7.2212 1.7.2212.1 1.7.2308'],
  [['>=1.8.2505.1 <1.9.2607'], '1.8.2505.1 1.9.2602 1.9.2602.24'],
  [['~1.8.2502'], '1.8.2502 1.8.2505 1.8.2505.1'],
  [['>1.9.2602.24 || 1.5'], '1.5.2010 1.9.2607 1.9.2609'],
  [['1.7,internal', '1.7.2308', 'current'], '1.7.2308 internal current'],
])('%j selects %s', (selectors, expected) => {
  expect(select(...selectors).join(' ')).toBe(expected);
});

test('all is every release but the previews', () => {
  expect(select('all')).toHaveLength(20);
});

test('current is optional only when nobody asked for it', () => {
  expect([selectValidators(manifest, [])[1].optional, selectValidators(manifest, ['current'])[0].optional]).toEqual([
    true,
    false,
  ]);
});

test('a path selects its file', () => {
  const file = path.join(temporaryFolder({ 'a, é.dll': '' }), 'a, é.dll');
  expect(select(path.relative('.', file), file)).toEqual([file]);
});

test.each([
  ['1.10', /Previews.*1\.10\.2605\.2/],
  ['1.1', /Releases: 1\.5\.2010, /],
  ['', /No validator matches ""/],
  ['1.9.9999', /pin v1\.9\.9999/],
  ['lates', /Did you mean "latest"/],
  ['dawn-1.9.0.5517', /--dxc dawn/],
  ['absent/dxil.dll', /does not exist/],
  ['test.hlsl', /--suite/],
])('"%s" is refused with help', (selector, help) => {
  expect(refusalOf(selector)).toMatch(help);
});

test('every mistyped command is recognised', () => {
  const commands = [...readFileSync(packagePath('harness/cli/program.ts'), 'utf8').matchAll(/(\w+): \(\) => import/g)];
  expect(commands.length).toBeGreaterThan(10);
  for (const [, command] of commands) expect(refusalOf(`${command}x`)).toContain(`"dxc-backcompat ${command}"`);
});

test('compilers are found by name, and a build that is no release says so', () => {
  expect(findCompiler(manifest, 'v1.8.2502').release.tag).toBe('v1.8.2502');
  expect(findCompiler(manifest, '1.8')).toBeUndefined();
  expect(defaultCompilers(manifest).map(({ name, note }) => [name, note])).toEqual([
    ['1.9.2609', undefined],
    ['dawn-1.9.0.5517', 'not a Microsoft release'],
  ]);
});

test('any text selects each validator once and no unnamed preview, or is refused', () => {
  const piece = fc.constantFrom(...'1. 1.10 1.8 .2505 2605 .1 . x * v >= < ^ ~ || , - all /'.split(' '), ' ');
  const selector = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join('')),
  );
  const property = fc.property(selector, (text) => {
    if (refusalOf(text)) return;
    const names = select(text, text);
    expect(names).toEqual([...new Set(select(text))]);
    expect(names.filter((name) => name.startsWith('1.10.') && !text.includes(name))).toEqual([]);
  });
  fc.assert(property, runs);
});

test('a range follows the order of the releases', () => {
  const stable = select('all');
  const property = fc.property(fc.constantFrom(...stable), fc.constantFrom(...stable), (one, other) => {
    const [low, high] = [one, other].sort(compareVersions);
    expect(select(`>=${low} <=${high}`)).toEqual(stable.slice(stable.indexOf(low), stable.indexOf(high) + 1));
  });
  fc.assert(property, runs);
});
