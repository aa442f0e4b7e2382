import { readFileSync } from 'node:fs';
import { subset } from 'semver';
import { expect, test } from 'vitest';
import { packagePath } from '../../harness/support/package.js';
import { LOCK_FILE } from '../../scripts/setup/packages.js';

const packages = Object.entries(JSON.parse(readFileSync(packagePath(LOCK_FILE), 'utf8')).packages);
const placesWhere = (isChosen) => packages.filter(([, entry]) => isChosen(entry)).map(([place]) => place);

test("the lock file names no registry, so that each user's own is asked", () => {
  expect(placesWhere(({ resolved = '' }) => resolved.includes('://'))).toEqual([]);
});

test('it has the native packages for Windows as well as Linux', () => {
  const namesFor = (system) =>
    placesWhere(({ os, cpu }) => os?.includes(system) && cpu?.includes('x64')).map(
      (place) => place.split(`-${system}`)[0],
    );
  expect(namesFor('linux')).toContain('node_modules/@koromix/koffi');
  expect(namesFor('win32')).toEqual(expect.arrayContaining(namesFor('linux')));
});

test('every Node that the package allows is one that its native packages allow', () => {
  const [[, { engines }]] = packages;
  const refusing = placesWhere((entry) => entry.os && entry.engines?.node && !subset(engines.node, entry.engines.node));
  expect(refusing).toEqual([]);
});

test('no package needs the install script that the launcher skips', () => {
  // koffi's only builds from source where there is no prebuilt package, and fsevents is for macOS.
  const scripted = placesWhere((entry) => entry.hasInstallScript);
  expect(scripted.filter((place) => !/\/(koffi|fsevents)$/.test(place))).toEqual([]);
});
