import { existsSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { mayNeedWine } from '../../scripts/setup/wine.js';
import { temporaryFolder, writeFiles } from '../helpers/folders.js';
import { fakePath, freshClone, launch, npm } from './checkout.js';

const INSTALLING = 'Installing the packages';
const BUILDING = 'Building dist/';
const LONG_AGO = new Date('2001-01-01');

async function readyClone() {
  const root = freshClone();
  expect((await launch(root, ['setup'])).exitCode).toBe(0);
  return root;
}

function editJson(file, edit) {
  const data = JSON.parse(readFileSync(file, 'utf8'));
  edit(data);
  writeFileSync(file, JSON.stringify(data));
}

describe('set-up', () => {
  test('a fresh clone installs and builds once, on stderr, even for production', async () => {
    const root = freshClone();
    const first = await npm(root, ['run', '-s', 'backcompat', '--', 'list'], { NODE_ENV: 'production' });
    expect(JSON.parse(first.stdout)).toEqual({ args: ['list'], cwd: root });
    expect(first.stderr).toMatch(new RegExp(`${INSTALLING}[^]*${BUILDING}[^]*compiling`));
    expect(await launch(root, ['backcompat'])).toMatchObject({ exitCode: 0, stderr: '' });
  });

  test('it builds again for an edit, an older file, a new file and a lost output', async () => {
    const root = await readyClone();
    const main = path.join(root, 'harness/cli/main.ts');
    for (const change of [
      () => writeFileSync(main, 'console.log("edited")'),
      () => utimesSync(main, LONG_AGO, LONG_AGO),
      () => writeFiles(root, { 'harness/new/file.ts': '' }),
      () => rmSync(path.join(root, 'dist/bundle/main.js')),
    ]) {
      change();
      const { stdout, stderr } = await launch(root, ['backcompat']);
      expect([stdout, stderr.includes(BUILDING), stderr.includes(INSTALLING)]).toEqual(['edited', true, false]);
    }
  });

  test('it installs again for a changed lock file, and for packages of another system', async () => {
    const root = await readyClone();
    editJson(path.join(root, 'packages/vitest/package.json'), (data) => (data.version = '2.0.0'));
    editJson(path.join(root, 'package-lock.json'), (data) => (data.packages['packages/vitest'].version = '2.0.0'));
    expect((await launch(root, ['setup'])).stderr).toContain(INSTALLING);
    expect((await launch(root, ['setup'])).stderr).toBe('');
    const record = path.join(root, 'node_modules/.package-lock.json');
    editJson(record, (data) => (data.packages['packages/vitest'].os = ['aix']));
    expect((await launch(root, ['setup'])).stderr).toContain(INSTALLING);
  });

  test('two launches at once install once', async () => {
    const root = freshClone();
    const runs = await Promise.all([launch(root, ['backcompat']), launch(root, ['backcompat'])]);
    expect(runs.map((run) => run.exitCode)).toEqual([0, 0]);
    expect(runs.filter((run) => run.stderr.includes(INSTALLING))).toHaveLength(1);
  });

  test("a killed launch's lock lapses, and a failed build runs nothing until it is mended", async () => {
    const root = await readyClone();
    const lock = path.join(root, 'dist/.setting-up');
    mkdirSync(lock);
    utimesSync(lock, LONG_AGO, LONG_AGO);
    writeFiles(root, { 'harness/broken.ts': '' });
    const failure = { exitCode: 3, stdout: '', stderr: expect.stringContaining('the build failed') };
    expect(await launch(root, ['backcompat'])).toMatchObject(failure);
    expect(await launch(root, ['backcompat'])).toMatchObject(failure);
    rmSync(path.join(root, 'harness/broken.ts'));
    expect((await launch(root, ['backcompat'])).exitCode).toBe(0);
    expect(existsSync(lock)).toBe(false);
  });

  test("a failed install shows npm's reason, also under npm run -s", async () => {
    const root = freshClone();
    rmSync(path.join(root, 'package-lock.json'));
    const { exitCode, stderr } = await npm(root, ['run', '-s', 'backcompat']);
    expect(exitCode).toBe(3);
    expect(stderr).toMatch(/npm (error|ERR!)[^]*could not be installed/);
  });

  test('a Node on which the build does not run is refused before anything is installed', async () => {
    const root = freshClone();
    const launchOn = (version) => {
      const pretence = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'${version}'})`;
      return launch(root, ['setup'], {}, ['--import', pretence]);
    };
    for (const version of ['20.18.3', '21.7.3', '22.11.0']) {
      const stderr = `error: this is Node ${version}.\nInstall Node 20.19 or a later 20, or 22.12 or later.`;
      expect(await launchOn(version)).toMatchObject({ exitCode: 3, stderr });
    }
    for (const version of ['20.19.0', '22.12.0', '24.0.0']) expect((await launchOn(version)).exitCode).toBe(0);
  });

  test.skipIf(process.platform === 'win32')(
    'missing native code is installed, or named if npm leaves it out again',
    async () => {
      const root = await readyClone();
      editJson(path.join(root, 'package-lock.json'), ({ packages }) => {
        packages['packages/vitest'].optionalDependencies = { here: '1', 'here-musl': '1', elsewhere: '1' };
        for (const name of ['here', 'here-musl', 'elsewhere']) {
          const os = [name === 'elsewhere' ? 'aix' : process.platform];
          packages[`node_modules/${name}`] = { version: '1.0.0', optional: true, os, cpu: [process.arch] };
        }
      });
      const setUpWith = (script) => launch(root, ['setup'], { env: { PATH: fakePath({ npm: script }).PATH } });
      expect(await setUpWith('')).toMatchObject({
        exitCode: 3,
        stderr: expect.stringContaining('native code of packages/vitest'),
      });
      const installing = '/bin/mkdir node_modules/here && echo {} > node_modules/here/package.json';
      expect(await setUpWith(installing)).toMatchObject({ exitCode: 0, stderr: expect.stringContaining(INSTALLING) });
      expect(await setUpWith('exit 1')).toMatchObject({ exitCode: 0, stderr: '' });
    },
  );

  test.skipIf(process.platform === 'win32')('an interrupted install exits 130 and frees the lock', async () => {
    const root = freshClone();
    const { PATH } = fakePath({ npm: 'kill -INT $PPID; exec /bin/sleep 60' });
    expect((await launch(root, ['backcompat'], { env: { PATH } })).exitCode).toBe(130);
    expect(existsSync(path.join(root, 'dist/.setting-up'))).toBe(false);
  });
});

test('each script runs its program, from where it was typed, and passes its exit status on', async () => {
  const root = await readyClone();
  const below = path.join(root, 'below');
  // --help keeps the launcher from looking for Wine.
  const args = ['--help', 'a b'];
  for (const [script, status, expected] of [
    ['start', 1, { args: ['run', '--allow-missing', ...args], cwd: below }],
    ['backcompat', 130, { args, cwd: below }],
    ['bench', 3, { args, cwd: below }],
    ['test', 0, { args: ['run', ...args], cwd: root }],
  ]) {
    const { stdout, exitCode } = await npm(below, ['run', '-s', script, '--', ...args], { EXIT_WITH: String(status) });
    expect([JSON.parse(stdout), exitCode]).toEqual([expected, status]);
  }
  const underAnotherNpm = await launch(root, ['backcompat'], { env: { INIT_CWD: below, npm_lifecycle_event: 'ci' } });
  expect(JSON.parse(underAnotherNpm.stdout).cwd).toBe(root);
});

describe('Wine', () => {
  test.skipIf(process.platform !== 'linux')('is installed only by start and test, where they may', async () => {
    const root = await readyClone();
    const install = 'apt-get install --yes --no-install-recommends wine wine64';
    const attempt = async (task, uid, programs) => {
      const { PATH, calls } = fakePath(programs);
      const asUser = ['--import', `data:text/javascript,process.getuid=()=>${uid}`];
      const { stdout, stderr, exitCode } = await launch(root, [task], { env: { PATH } }, asUser);
      expect([exitCode, JSON.parse(stdout).cwd]).toEqual([0, root]);
      return { installs: calls().filter((call) => call.includes(' install ')), stderr };
    };
    const apt = { 'apt-get': 'echo chatter' };
    const advice = expect.stringContaining(`sudo ${install}`);
    expect(await attempt('start', 0, apt)).toEqual({
      installs: [`${install} -qq`],
      stderr: expect.stringContaining('Wine is needed'),
    });
    expect((await attempt('test', 1000, { ...apt, sudo: '' })).installs).toEqual([`sudo -n ${install} -qq`]);
    expect(await attempt('start', 1000, { ...apt, sudo: 'exit 1' })).toEqual({ installs: [], stderr: advice });
    expect(await attempt('start', 1000, apt)).toEqual({ installs: [], stderr: advice });
    expect((await attempt('start', 0, { 'apt-get': 'exit 100' })).stderr).toEqual(advice);
    expect((await attempt('start', 0, {})).stderr).toContain('package manager');
    expect(await attempt('start', 0, { ...apt, wine: '' })).toEqual({ installs: [], stderr: '' });
    expect(await attempt('backcompat', 0, apt)).toEqual({ installs: [], stderr: '' });
    expect(await attempt('bench', 0, apt)).toEqual({ installs: [], stderr: '' });
  });

  test.each([
    ['', true],
    ['--help', false],
    ['--dxc build', true],
    ['--dxc build internal current', false],
    ['--dxc=build internal,current -j 4', false],
    ['sweep --dxc=build --validators=internal -- shaders', false],
    ['--dxc build internal 1.6', true],
    ['--dxc build internal,latest', true],
    ['--dxc build internal old/dxil.dll', true],
    ['--dxc build/dxc.exe internal', true],
    ['--dxc dawn-1.9.0.5517 internal', true],
    ['internal', true],
  ])('may be needed for "%s": %s', (line, isNeeded) => {
    expect(mayNeedWine(line.split(' '), temporaryFolder({ 'build/dxc.exe': '' }))).toBe(isNeeded);
  });
});
