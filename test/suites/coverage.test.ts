import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { discoverTests } from '../../harness/lit/discover.js';
import { knownFailuresSchema } from '../../harness/results/known-schema.js';
import { packagePath } from '../../harness/support/package.js';
import { readYamlFile } from '../../harness/support/yaml-file.js';

const tests = discoverTests([packagePath('suites')]).map(({ name, file }) => {
  const text = readFileSync(file, 'utf8');
  return { name, text, commands: text.match(/^\/\/ RUN:.*/gm)?.join('\n') ?? '' };
});
const names = tests.map(({ name }) => name);
const commands = tests.map((test) => test.commands).join('\n');
const page = readFileSync(packagePath('docs', 'suite.md'), 'utf8');
const links = captured(page, /\]\(([^)#]+)[^)]*\)/g);
const knownFailures = readYamlFile(packagePath('suites', 'known-failures.yaml'), knownFailuresSchema)?.failures ?? [];

function captured(text: string, pattern: RegExp) {
  return [...new Set([...text.matchAll(pattern)].map((match) => match[1] ?? ''))].sort();
}

function isLinked(name: string) {
  return links.includes(`../suites/${name}`);
}

describe('the shipped suite', () => {
  it('has at least 200 tests, no two with the same shader', () => {
    const shaders = new Set(tests.map(({ text }) => text.replace(/^\/\/.*\n/gm, '')));
    expect(tests.length).toBeGreaterThanOrEqual(200);
    expect(shaders.size).toBe(tests.length);
  });

  it('says what each test aims at, and checks something in each', () => {
    expect(tests.filter(({ text }) => !/^\/\/ (?![A-Z-]+:)\S/.test(text)).map(({ name }) => name)).toEqual([]);
    expect(tests.filter((test) => !test.commands.includes('FileCheck %s')).map(({ name }) => name)).toEqual([]);
  });

  it('has every kind of target', () => {
    expect(captured(commands, /-T ([a-z]+)_/g)).toEqual(['as', 'cs', 'ds', 'gs', 'hs', 'lib', 'ms', 'ps', 'vs']);
  });

  it('has every kind of library entry', () => {
    const kinds = captured(tests.map(({ text }) => text).join('\n'), /\[shader\("(\w+)"\)\]/g);
    const rayKinds = ['raygeneration', 'intersection', 'anyhit', 'closesthit', 'miss', 'callable'];
    const otherKinds = ['vertex', 'hull', 'domain', 'geometry', 'pixel', 'compute', 'amplification', 'mesh', 'node'];
    expect(kinds).toEqual([...rayKinds, ...otherKinds].sort());
  });

  it('has shader models 6.0 to 6.9', () => {
    expect(captured(commands, /-T [a-z]+_6_(\d+)/g)).toEqual(expect.arrayContaining([...'0123456789']));
  });

  it('validates whatever it links, since the linker does not', () => {
    const linking = tests.filter((test) => /%dxl |-link /.test(test.commands));
    expect(linking).not.toEqual([]);
    expect(linking.filter((test) => !test.commands.includes('%dxv')).map(({ name }) => name)).toEqual([]);
  });

  it('records known failures only for tests that exist', () => {
    const recorded = knownFailures.flatMap(({ test }) => test);
    expect(recorded).not.toEqual([]);
    expect(recorded.filter((name) => !names.includes(name))).toEqual([]);
  });
});

describe('docs/suite.md', () => {
  it('links only to files that exist', () => {
    expect(links.filter((link) => !existsSync(packagePath('docs', link)))).toEqual([]);
  });

  it('maps every gate test', () => {
    expect(names.filter((name) => name.startsWith('gates/') && !isLinked(name))).toEqual([]);
  });

  it('shows a test for every known break', () => {
    expect(knownFailures.filter(({ test }) => ![test].flat().some(isLinked))).toEqual([]);
  });

  it('names the cause of every known break, of which there are at least 13', () => {
    const causes = new Set(knownFailures.flatMap(({ cause }) => cause ?? []));
    expect(causes.size).toBeGreaterThanOrEqual(13);
    expect([...causes].filter((cause) => !page.includes(`\`${cause}\``))).toEqual([]);
  });

  it('names every folder', () => {
    const folders = new Set(names.map((name) => path.posix.dirname(name)));
    expect([...folders].filter((folder) => !page.includes(`\`${folder}\``))).toEqual([]);
  });
});
