import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { beforeEach, expect, test } from 'vitest';
import { packagePath } from '../../harness/support/package.js';
import { windowsEnvironment } from '../../scripts/windows/environment.js';
import { PLATFORM_TESTS, vitestArguments } from '../../scripts/windows/tests.js';
import { IS_WINDOWS } from './platform.js';

const urlOf = (file) => JSON.stringify(pathToFileURL(packagePath(file)).href);

/** A process that relays a script. Node stands in for Wine, whose part is shown by every run of test:windows. */
function relayed(script, options) {
  const launcher = `
    import { relay } from ${urlOf('scripts/windows/relay.js')};
    import { Scratch } from ${urlOf('dist/support/scratch.js')};
    const options = { cwd: '.', env: process.env, scratch: new Scratch() };
    process.exitCode = await relay(process.execPath, ['-e', ${JSON.stringify(script)}], options);`;
  return execa(process.execPath, ['--input-type=module', '-e', launcher], { reject: false, ...options });
}

beforeEach(({ skip }) => skip(IS_WINDOWS, 'The launcher for Wine runs on Linux.'));

test('input, both outputs and the exit status are relayed whole', async () => {
  const script = "fs.writeSync(1, fs.readFileSync(0, 'utf8').repeat(1e5)); fs.writeSync(2, 'é'); process.exitCode = 3";
  const { exitCode, stdout, stderr } = await relayed(script, { input: 'Zoë' });
  expect([exitCode, stdout === 'Zoë'.repeat(1e5), stderr]).toEqual([3, true, 'é']);
});

test.each(['SIGINT', 'SIGTERM'])('%s reaches the program as Ctrl-C, and its last words are relayed', async (signal) => {
  const running = relayed(`
    process.on('SIGINT', () => { console.log('tidied'); process.exit(130); });
    console.log('started');
    setInterval(() => {}, 1000);`);
  await once(running.stdout, 'data');
  running.kill(signal);
  expect(await running).toMatchObject({ exitCode: 130, stdout: 'started\ntidied' });
});

test('paths in variables are given as Windows writes them', () => {
  const given = {
    BACKCOMPAT_CACHE: '/tmp/a b',
    BACKCOMPAT_MIRROR: 'file:///srv/mirror',
    BACKCOMPAT_MANIFEST: 'Z:\\tmp\\validators.yaml',
    BACKCOMPAT_GITHUB_URL: 'http://127.0.0.1:8080/dxc',
    DXC: 'build/dxc.exe',
    HOME: '/home/zoë',
  };
  const windows = { wine: { environment: {} }, node: '/cache/node.exe', packages: '/cache/node_modules' };
  expect(windowsEnvironment(given, windows)).toMatchObject({
    ...given,
    BACKCOMPAT_CACHE: 'Z:\\tmp\\a b',
    BACKCOMPAT_MIRROR: 'file:///Z:/srv/mirror',
  });
});

test('test files that are named take the place of the usual ones, and options do not', async () => {
  expect(await vitestArguments(['-t', 'a name', '--bail', '1'])).toEqual(expect.arrayContaining(PLATFORM_TESTS));
  const named = await vitestArguments(['test/lit', '--reporter', 'json']);
  expect(named).toEqual(['run', 'test/lit', '--reporter', 'json']);
});

test('no test has dropped out of the usual ones by being renamed', () => {
  expect(PLATFORM_TESTS.filter((name) => !existsSync(packagePath(name)))).toEqual([]);
});
