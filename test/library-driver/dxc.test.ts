import { copyFileSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { openStore } from '../../harness/fetch/store.js';
import { Host } from '../../harness/host/host.js';
import { HostedCompiler } from '../../harness/host/hosted-compiler.js';
import { HostedValidator } from '../../harness/host/hosted-validator.js';
import { readContainerHeader, stampedValidatorVersion } from '../../harness/dxc/container.js';
import { Deadline, TimeoutError } from '../../harness/support/deadline.js';
import { UnsupportedError } from '../../harness/support/errors.js';
import { plainCall } from '../../harness/toolchain/call.js';
import { exitCodeOfStatus } from '../../harness/library-driver/library-call.js';
import { libraryTools } from '../../harness/library-driver/tools.js';
import { temporaryFolder } from '../helpers/folders.js';
import {
  DAWN,
  ENDLESS,
  INVALID,
  OVERFLOWS_STACK,
  PIXEL,
  RELEASE,
  realLibrary,
  realValidator,
} from '../helpers/real.js';

let host, compiler, validator;

beforeAll(async () => {
  // Library calls never read it.
  vi.stubEnv('DXC_DXIL_DLL_PATH', await realValidator());
  host = new Host({ store: openStore(), jobs: 1, signal: new AbortController().signal, note: () => undefined });
  compiler = await HostedCompiler.load(host, 'windows', await realLibrary(DAWN));
  validator = await HostedValidator.load(host, 'windows', await realValidator(), compiler);
});

afterAll(() => host.close());

function workspace(files, tools = libraryTools(compiler, validator)) {
  const folder = temporaryFolder({ 'pixel.hlsl': PIXEL, 'invalid.hlsl': INVALID, ...files });
  const run = async (line, seconds = 60) => {
    const [name, ...args] = line.split(' ');
    const result = await Deadline.run(seconds, host.signal, (deadline) =>
      tools(plainCall(name, args, deadline, folder)),
    );
    return { ...result, stdout: result.stdout.toString(), stderr: result.stderr.toString() };
  };
  const read = (name) => readFileSync(path.join(folder, name));
  return { folder, run, read, header: (name) => readContainerHeader(read(name)) };
}

describe('dxc on a library', () => {
  test('prints the disassembly, or writes a container that the validator signed', async () => {
    const { run, read, header } = workspace();
    expect((await run('dxc /Tps_6_0 pixel.hlsl')).stdout).toContain('define void @main()');
    expect(await run('dxc -T ps_6_0 pixel.hlsl -Fo a.dxil -Fc a.ll -Fh a.h')).toMatchObject({
      exitCode: 0,
      stdout: '',
    });
    expect(header('a.dxil').signed).toBe(true);
    expect(stampedValidatorVersion(header('a.dxil'))).toBe('1.8');
    expect(read('a.ll').toString()).toContain('define void @main()');
    expect(read('a.h').toString()).toContain('const unsigned char g_main[] = {\r\n  0x44, 0x58, 0x42, 0x43,');
    expect((await run('dxc -dumpbin a.dxil')).stdout).toBe(read('a.ll').toString());
  });

  test('uses its own validator when it is given none, whatever the variable says', async () => {
    const { run, header } = workspace({}, libraryTools(compiler));
    await run('dxc -T ps_6_0 pixel.hlsl -Fo a.dxil');
    expect(stampedValidatorVersion(header('a.dxil'))).toBe('1.10');
  });

  test('writes nothing for a shader that is rejected', async () => {
    const { run, folder } = workspace();
    const { exitCode, stderr } = await run('dxc -T cs_6_0 invalid.hlsl -Fo a.dxil');
    expect(exitCode).toBe(exitCodeOfStatus(0x80aa0009));
    expect(stderr).toMatch(/^error: validation errors\r\n[^]*undefined values to UAV/);
    expect(existsSync(path.join(folder, 'a.dxil'))).toBe(false);
  });

  test('outlives an exception that the library throws and catches', async () => {
    const source =
      'RWByteAddressBuffer b : register(u1); [RootSignature("UAV(u0)")] [numthreads(1, 1, 1)] void main() { b.Store(0, 1); }';
    const { crash, stderr } = await workspace({ 'a.hlsl': source }).run('dxc -T cs_6_0 a.hlsl');
    expect(crash).toBeUndefined();
    expect(stderr).toContain('Root Signature in DXIL container is not compatible');
  });

  test('finds includes and macros, in whatever encoding the files were saved', async () => {
    const { run } = workspace({
      'é $%/a.hlsl': Buffer.from(
        '\ufeff#include "near.h"\r\n#include <far.h>\r\nfloat main() : SV_Target { return NEAR + FAR + GIVEN; }',
        'utf16le',
      ),
      'é $%/near.h': Buffer.from('// caf\xe9\n#define NEAR 1', 'latin1'),
      'include/far.h': '\ufeff#define FAR 2',
      'options.rsp': '"é $%/a.hlsl" /I include',
    });
    expect((await run('dxc -T ps_6_0 @options.rsp -DGIVEN=4')).stdout).toContain('float 7.000000e+00');
  });

  test('writes debug information, reflection, the hash and preprocessed text', async () => {
    const { run, read, folder } = workspace({ 'pdb/keep': '' });
    await run('dxc -T ps_6_0 pixel.hlsl -Zi -Fd pdb/ -Fre a.reflection -Fsh a.hash');
    expect(readdirSync(path.join(folder, 'pdb')).join()).toMatch(/[0-9a-f]{32}\.pdb/);
    expect(read('a.reflection').includes('STAT')).toBe(true);
    expect(read('a.hash')).toHaveLength(20);
    await run('dxc -P -Fi a.i -Dcolour=tint pixel.hlsl');
    expect(read('a.i').toString()).toContain('return tint * 2');
  });

  test.each([
    ['dxc -T ps_6_0 pixel.hlsl -no-such-option', 1, "dxc failed : Unknown argument: '-no-such-option'"],
    ['dxc pixel.hlsl', 1, 'Target profile argument is missing'],
    ['dxc -T ps_6_0 absent.hlsl', 1, 'does not exist'],
    ['dxc -T ps_6_0 -E other pixel.hlsl', exitCodeOfStatus(0x80004005), 'missing entry point'],
    ['dxc -T ps_5_0 pixel.hlsl', 0, 'Promoting older shader model'],
  ])('%s', async (line, exitCode, words) => {
    expect(await workspace().run(line)).toMatchObject({ exitCode, stderr: expect.stringContaining(words) });
  });

  test.each(['dxc -T ps_6_0 pixel.hlsl -print-after-all', 'dxc -recompile a.dxil', 'dxa -dumppsv a.dxil', 'opt a.ll'])(
    '%s is unsupported, never a pass',
    (line) => expect(workspace().run(line)).rejects.toThrow(UnsupportedError),
  );

  test('links, and dxv then validates', async () => {
    const { run } = workspace({ 'lib.hlsl': `[shader("pixel")] ${PIXEL}` });
    await run('dxc -T lib_6_3 lib.hlsl -Fo lib.dxil');
    expect((await run('dxc -link lib.dxil -T ps_6_3 -validator-version 1.8 -Fo a.dxil')).exitCode).toBe(0);
    expect((await run('dxv a.dxil')).stdout).toBe('Validation succeeded.');
    expect((await run('dxa -listparts a.dxil')).stdout).toMatch(/^Part count: \d+\n#0 - SFI0 \(8 bytes\)/);
  });
});

describe('dxv on a library', () => {
  test('signs a container, and assembles text', async () => {
    const { run, header } = workspace();
    await run('dxc -T ps_6_0 pixel.hlsl -Vd -Fo a.dxil -Fc a.ll');
    expect(header('a.dxil').signed).toBe(false);
    expect((await run('dxv a.dxil -o=signed.dxil')).exitCode).toBe(0);
    expect(header('signed.dxil').signed).toBe(true);
    expect(await run('dxv a.ll')).toMatchObject({ exitCode: 0, stdout: 'Validation succeeded.' });
  });

  test('fails on stdout, as dxv does', async () => {
    const { run } = workspace();
    await run('dxc -T cs_6_0 invalid.hlsl -Vd -Fc a.ll');
    expect(await run('dxv a.ll')).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('undefined values') });
  });
});

describe('a worker', () => {
  test('that a library kills costs one command', async () => {
    const { run } = workspace({ 'deep.hlsl': OVERFLOWS_STACK });
    expect((await run('dxc -T ps_6_0 deep.hlsl')).crash).toMatch(/library's process/);
    expect((await run('dxc -T ps_6_0 pixel.hlsl')).exitCode).toBe(0);
  });

  test('that hangs costs one command, and its replacement is not charged to the next', async () => {
    const { run } = workspace({ 'endless.hlsl': ENDLESS });
    await expect(run('dxc -T cs_6_0 endless.hlsl', 0.5)).rejects.toThrow(TimeoutError);
    expect((await run('dxc -T ps_6_0 pixel.hlsl')).exitCode).toBe(0);
  });

  test('that crashes or hangs does not cost the command that waits behind', async () => {
    const { run } = workspace({ 'deep.hlsl': OVERFLOWS_STACK, 'endless.hlsl': ENDLESS });
    const good = () => run('dxc -T ps_6_0 pixel.hlsl', 4);
    const [crashed, afterCrash] = await Promise.all([run('dxc -T ps_6_0 deep.hlsl'), good()]);
    const [hung, afterHang] = await Promise.all([run('dxc -T cs_6_0 endless.hlsl', 5).catch((error) => error), good()]);
    expect(crashed.crash).toBeDefined();
    expect(hung).toBeInstanceOf(TimeoutError);
    expect([afterCrash.exitCode, afterHang.exitCode]).toEqual([0, 0]);
  });

  test('keeps an old compiler from a validator beside it, and from one that it holds for another pair', async () => {
    const folder = temporaryFolder();
    copyFileSync(await realLibrary(RELEASE), path.join(folder, 'dxcompiler.dll'));
    const original = readFileSync(await realValidator());
    const spoiled = Buffer.from(
      original.toString('latin1').replace('Assignment of undefined', 'Trespasser of undefined'),
      'latin1',
    );
    const { folder: elsewhere } = workspace({ 'dxil.dll': spoiled });
    copyFileSync(path.join(elsewhere, 'dxil.dll'), path.join(folder, 'dxil.dll'));
    vi.stubEnv('PATH', `${elsewhere}${path.delimiter}${process.env.PATH}`);
    const ownHost = new Host({ store: openStore(), jobs: 1, signal: host.signal, note: () => undefined });
    try {
      const old = await HostedCompiler.load(ownHost, 'windows', path.join(folder, 'dxcompiler.dll'));
      const trespasser = await HostedValidator.load(ownHost, 'windows', path.join(elsewhere, 'dxil.dll'), old);
      const complaintOf = async (tools) => (await workspace({}, tools).run('dxc -T cs_6_0 invalid.hlsl')).stderr;
      expect(await complaintOf(libraryTools(old, trespasser))).toContain('Trespasser of undefined');
      expect(await complaintOf(libraryTools(old))).toContain('Assignment of undefined');
    } finally {
      await ownHost.close();
    }
  });
});
