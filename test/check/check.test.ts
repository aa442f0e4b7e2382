import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { check } from '../../harness/check/check.js';
import { findingOf } from '../../harness/check/finding.js';
import { preprocess } from '../../harness/check/preprocess.js';
import { Session } from '../../harness/check/session.js';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { readParts } from '../../harness/dxc/container.js';
import { selectValidators } from '../../harness/manifest/select.js';
import { chooseCompiler } from '../../harness/toolchain/find-compiler.js';
import { nameValidators } from '../../harness/toolchain/validator.js';
import { temporaryFolder } from '../helpers/folders.js';
import { BREAKING_TEST, BUILD, DAWN, INVALID, PIXEL, RELEASE, standInCompiler } from '../helpers/real.js';

const argumentsOf = (words) => parseDxcArguments(Array.isArray(words) ? words : words.split(' '), '.');
const source = (text, words, includes) => ({
  kind: 'source',
  source: { name: 'a.hlsl', text, includes },
  args: argumentsOf(words),
});

async function open(selector) {
  const session = new Session({ jobs: 1 });
  onTestFinished(() => session.close());
  const { store } = session;
  const compiler = await session.openCompiler(chooseCompiler(store.manifest, selector));
  const [named] = await nameValidators(store, selectValidators(store.manifest, [RELEASE]));
  const pair = await session.openPair(compiler, named);
  const onControl = async (shader) => check(await session.control(compiler), shader, session);
  return { session, compiler, onRelease: (shader) => check(pair, shader, session), onControl };
}

describe.each([
  ['a library', () => DAWN, false],
  ['an executable', standInCompiler, false],
  ['a real build (set BACKCOMPAT_TEST_BUILD)', () => BUILD, !BUILD],
])('with %s', (_, compilerOf, isMissing) => {
  test.skipIf(isMissing)('source text is checked, linked and preprocessed without a file', async () => {
    const { session, compiler, onRelease, onControl } = await open(compilerOf());
    const included = source('#include "sub/b.h"', '-T ps_6_0', { 'sub/b.h': '#include "../c.h"', 'c.h': PIXEL });
    expect((await onRelease(included)).kind).toBe('accepted');
    expect((await preprocess(compiler, included, session)).text).toContain('SV_Target');

    const breaking = source(BREAKING_TEST, '-T lib_6_8');
    expect(findingOf(await onRelease(breaking), await onControl(breaking))).toMatchObject({
      kind: 'break',
      refusal: { kind: 'rejected', container: expect.any(Buffer) },
    });
    const libraries = [source(`[shader("pixel")] ${PIXEL}`, '-T lib_6_x')];
    const linked = await onRelease({ kind: 'link', libraries, args: argumentsOf('-T ps_6_3 -E main') });
    expect([...readParts(linked.container).keys()]).toContain('PSV0');
  });
});

test('a root signature reaches the compiler byte for byte, and is validated alone', async () => {
  const { onRelease, onControl } = await open(DAWN);
  // 200 and 255 are bytes that no text decoder leaves alone.
  const alone = await onRelease(source('#define RS "CBV(b200, space = 255)"', '-T rootsig_1_1 -E RS'));
  expect(alone.kind).toBe('accepted');
  const file = path.join(temporaryFolder(), 'layout.bin');
  writeFileSync(file, alone.container);
  for (const on of [onRelease, onControl]) {
    const { container } = await on(source(PIXEL, ['-T', 'ps_6_0', '-setrootsignature', file]));
    expect(readParts(container).get('RTS0')).toEqual(readParts(alone.container).get('RTS0'));
  }
});

test('each thing that keeps a shader from being validated has its own outcome', async () => {
  const { session, compiler, onRelease, onControl } = await open(DAWN);
  const whyOf = async (shader) => findingOf(await onRelease(shader)).why.kind;
  expect(await whyOf(source(PIXEL, '-T ps_6_9'))).toBe('model-too-new');
  expect(await whyOf(source(PIXEL, '-T ps_6_0 -validator-version 1.9'))).toBe('stamp-too-new');
  expect(await whyOf(source(PIXEL, '-T ps_6_0 -Vd'))).toBe('bypasses-validator');
  expect(await whyOf(source(PIXEL, '-T lib_6_3'))).toBe('empty-library');
  expect(await whyOf({ kind: 'container', bytes: Buffer.from('DXBC') })).toBe('unreadable-stamp');
  expect((await onControl(source('#error error: validation errors', '-T ps_6_0'))).kind).toBe('does-not-compile');
  expect((await onControl(source(INVALID, '-T cs_6_0'))).errors).toMatchObject([{ location: { line: 1 } }]);

  await session.closeCompiler(compiler);
  const again = await session.openCompiler(chooseCompiler(session.store.manifest, DAWN));
  expect((await check(await session.control(again), source(PIXEL, '-T ps_6_0'), session)).kind).toBe('accepted');
});
