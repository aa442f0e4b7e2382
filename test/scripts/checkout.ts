import { chmodSync, cpSync, existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../harness/support/package.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';

const ECHO = `
console.log(JSON.stringify({ args: process.argv.slice(2), cwd: process.cwd() }));
process.exitCode = Number(process.env.EXIT_WITH ?? 0);
export {};`;

// It starts in a fraction of TypeScript's time; the real one builds the checkout that these tests run in.
const COMPILER = `
const fs = require('fs');
console.log('compiling');
if (fs.existsSync('harness/broken.ts')) process.exit(1);
for (const name of fs.readdirSync('harness', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
  fs.cpSync('harness/' + name, 'dist/' + name.replace(/ts$/, 'js'));
}`;

export function npm(cwd, args, env = {}) {
  return execa('npm', args, { cwd, reject: false, env: { npm_config_offline: 'true', ...env } });
}

/** A fresh clone with the real launcher and scripts, of a tiny program whose packages are local folders. */
export function freshClone() {
  const { type, engines, scripts } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const devDependencies = { typescript: 'file:packages/typescript', vitest: 'file:packages/vitest' };
  const packages = { '': { name: 'tiny', devDependencies } };
  for (const name of Object.keys(devDependencies)) {
    packages[`node_modules/${name}`] = { resolved: `packages/${name}`, link: true };
    packages[`packages/${name}`] = { version: '1.0.0', dev: true };
  }
  const root = writeFiles(path.join(temporaryFolder(), 'a clone'), {
    'package.json': JSON.stringify({ name: 'tiny', type, engines, scripts, devDependencies }),
    'package-lock.json': JSON.stringify({ name: 'tiny', lockfileVersion: 3, packages }),
    'harness/cli/main.ts': ECHO,
    'scripts/bench/main.js': ECHO,
    'scripts/bundle.js': `import { cpSync } from 'node:fs'; cpSync('dist/cli/main.js', 'dist/bundle/main.js');`,
    'packages/typescript/package.json': JSON.stringify({ name: 'typescript', version: '1.0.0' }),
    'packages/typescript/bin/tsc': COMPILER,
    'packages/vitest/package.json': JSON.stringify({ name: 'vitest', version: '1.0.0' }),
    'packages/vitest/vitest.mjs': ECHO,
    'below/file': '',
  });
  for (const name of ['scripts/launch.js', 'scripts/setup']) {
    cpSync(packagePath(name), path.join(root, name), { recursive: true });
  }
  return root;
}

export function launch(root, args, options = {}, nodeOptions = []) {
  const script = path.join(root, 'scripts/launch.js');
  return execa(process.execPath, [...nodeOptions, script, ...args], { cwd: root, reject: false, ...options });
}

/** A PATH that holds nothing but these shell scripts, each of which records how it was called. */
export function fakePath(scripts) {
  const folder = temporaryFolder();
  const log = path.join(folder, 'calls');
  for (const [name, body] of Object.entries(scripts)) {
    writeFiles(folder, { [name]: `#!/bin/sh\necho "${name} $*" >> '${log}'\n${body}\n` });
    chmodSync(path.join(folder, name), 0o755);
  }
  return { PATH: folder, calls: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []) };
}
