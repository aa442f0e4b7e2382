import { expect, it, onTestFinished } from 'vitest';
import { parseDxcArguments } from '../../harness/dxc/arguments.js';
import { MatrixSession } from '../../harness/matrix/session.js';
import { stemOf } from '../../harness/reduce/file-names.js';
import { tokenize } from '../../harness/reduce/hlsl/tokens.js';
import { hasCauseOf } from '../../harness/reduce/judge.js';
import { prepare } from '../../harness/reduce/prepare.js';
import { BREAKING_TEST, DAWN, ENDLESS, RELEASE } from '../helpers/real.js';

const CAUSE = 'rule/function-called-from-coalescing-launch-node-shader-uses-derivatives';
const argumentsOf = (text) => parseDxcArguments(text.split(' '), '.');
const compile = (options, source) => ({ options: argumentsOf(options).options, tokens: tokenize(source) });

async function openTarget() {
  const session = new MatrixSession({ compilers: [DAWN], validators: [RELEASE], jobs: 1 });
  onTestFinished(() => session.close());
  await session.open('library');
  const { pair } = session.slots[0];
  return { cause: CAUSE, pair, control: await session.control(pair.compiler) };
}

it('counts only a break of the same cause, and gives up early on a candidate that hangs', async () => {
  const target = await openTarget();
  const node = compile('-T lib_6_8', BREAKING_TEST);
  const isInteresting = hasCauseOf(target, 86_400, () => undefined);
  expect(await isInteresting(node)).toBe(true);
  expect(await isInteresting(compile('-T cs_6_0', ENDLESS))).toBe(false);
  expect(await isInteresting(compile('-T lib_6_8', BREAKING_TEST.replace('ddx_coarse', 'abs')))).toBe(false);
  expect(await hasCauseOf({ ...target, cause: 'flags/+other' }, 60, () => undefined)(node)).toBe(false);
  expect(await hasCauseOf({ ...target, control: target.pair }, 60, () => undefined)(node)).toBe(false);
});

it('keeps the macro that an option names, and no other', async () => {
  const { pair } = await openTarget();
  const source = { name: 'a.hlsl', text: '#define SIGNATURE "CBV(b0)," MORE\nvoid main() {}' };
  const args = argumentsOf('-T ps_6_0 -rootsig-define SIGNATURE -DMORE="SRV(t0)"');
  expect(await prepare(pair.compiler, { kind: 'source', source, args }, { timeoutSeconds: 60 })).toEqual(
    compile('-T ps_6_0 -rootsig-define SIGNATURE', 'void main() {}\n#define SIGNATURE "CBV(b0)," "SRV(t0)"'),
  );
});

it('gives each cause a plain file name of its own', () => {
  const causes = ['flags/+a', 'flags/-a', 'part/RDAT/a', 'part/rdat/a', '../../a', `rule/${'long-'.repeat(99)}`];
  const stems = causes.map((cause) => stemOf(cause, causes));
  expect(stems.slice(0, 2)).toEqual(['flags_+a', 'flags_-a']);
  expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(causes.length);
  for (const stem of stems) expect(stem).toMatch(/^\w[\w+.-]{0,120}$/);
});
