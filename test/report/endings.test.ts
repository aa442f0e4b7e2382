import { describe, expect, it } from 'vitest';
import { annotationsOf } from '../../harness/report/annotations.js';
import { renderJunit } from '../../harness/report/junit.js';
import { renderPage } from '../../harness/report/page/page.js';
import { renderSignoffMarkdown, renderSignoffPage } from '../../harness/report/signoff.js';
import { renderSummary } from '../../harness/report/summary.js';
import { renderTerminal } from '../../harness/report/terminal.js';
import { decideSignoff } from '../../harness/results/signoff.js';
import { broken, notReached, pass, resultsOf, skipped } from '../results/fixtures.js';
import { MIXED_SWEEP } from './fixtures.js';

const FOR_PEOPLE = Object.entries({
  'the terminal': renderTerminal,
  'the page': renderPage,
  'the summary': renderSummary,
  'signoff.md': (results) => renderSignoffMarkdown(decideSignoff(results, [])),
  'signoff.html': (results) => renderSignoffPage(decideSignoff(results, [])),
});
const ALL = [
  ...FOR_PEOPLE,
  ['junit.xml', renderJunit],
  ['the annotations', (results) => JSON.stringify(annotationsOf(results))],
];

it.each(ALL)('%s says what each validator saw, and names the rest', (_, render) => {
  const text = render(MIXED_SWEEP);
  for (const fact of [
    'saw 4 of 9 shaders',
    'too old for every shader',
    'slow.hlsl',
    'glow2.hlsl',
    '-I inc',
    'build.bat (ao.hlsl)',
    'ao.hlsl:4',
    'rays.rsp (rays.hlsl)',
    'raw.cso: it is unsigned',
    'flags/+sampler-feedback',
    'part/RDAT/missing-tables',
    '  node attributes and node outputs',
  ]) {
    expect(text).toContain(fact);
  }
  expect(text).toMatch(/rejected by every validator/i);
  expect(text).toMatch(/disagreements? between releases/i);
});

it.each(FOR_PEOPLE)('%s groups, explains and gives the next step', (_, render) => {
  const text = render(MIXED_SWEEP);
  for (const fact of [
    '2 shaders did not compile (on 1.8.2502); try -I inc',
    '1 shader: shader model 6.6',
    'cause unconfirmed',
    'dxc -T lib_6_3 two.hlsl',
    'reduce results.json --cause part/RDAT/missing-tables --out reduced',
    'bisect results.json --cause flags/+sampler-feedback',
    'commit c0ffee12',
    'build 4711',
  ]) {
    expect(text).toContain(fact);
  }
});

describe.each([
  ['output-differs', 'output differs on'],
  ['crashed', 'crashes on'],
  ['does-not-compile', 'does not compile on'],
])('a break of the kind %s', (failure, words) => {
  const cell = broken('a', '1.8.2502', { failure, message: 'CHECK: stamp', cause: 'some/cause' });
  const excused = [{ gate: 'old' }, { known: { reason: 'old' } }].map((why, index) => ({
    ...cell,
    ...why,
    test: `${index}`,
    status: 'XFAIL',
  }));

  it.each(ALL)('is no rejection in %s', (_, render) => {
    const text = render(resultsOf([cell, pass('a', 'internal'), ...excused]));
    expect(text).toContain(words);
    expect(text).not.toMatch(/reject/i);
  });
});

it.each(ALL)('%s gives the line of a rejection that has no explanation', (_, render) => {
  const output = 'error: validation errors\nfog.hlsl:12:3: error: It reads what was never set.';
  expect(render(resultsOf([broken('a', 'internal', { finding: 'fails-everywhere', output })]))).toContain(
    'fog.hlsl:12',
  );
});

it('names a shader once, though its pairs word the reason differently', () => {
  const cells = ['internal', '1.8.2502'].map((validator) =>
    notReached('a', validator, { message: `Says ${validator}` }),
  );
  expect(renderTerminal(resultsOf(cells))).toContain(
    'Not reached\n  1 test did not compile\n    a\n    Says internal\n\n',
  );
});

it('counts a group for each pair where they differ', () => {
  const cells = [notReached('a', '1.7.2308'), notReached('b', '1.7.2308'), notReached('a')];
  expect(renderTerminal(resultsOf(cells))).toContain('2 tests did not compile (2 on 1.7.2308 and 1 on 1.8.2502)');
});

it('names a container that is stamped too new, and keeps variations apart from the shaders', () => {
  const stamped = skipped('default.cso', '1.8.2502', { why: 'stamp-too-new', message: 'Use -validator-version 1.8.' });
  const text = renderTerminal(resultsOf([stamped, pass('a'), pass('a [-Od]', '1.8.2502', { variation: '-Od' })]));
  expect(text).toMatch(/ 1 of 2\n[^]*include 1 cell of --vary[^]*default\.cso\n +Use -validator-version 1\.8/);
});

it('tells a rejection from a crash within one cause', () => {
  const cells = [broken('a', '1.7.2308', { failure: 'crashed' }), broken('a')];
  expect(renderTerminal(resultsOf(cells))).toMatch(/crashes on +1\.7\.2308\n +rejected by +1\.8\.2502\n/);
});

it('calls a finished container that every validator rejects invalid, and offers no bisection', () => {
  const text = renderTerminal(
    resultsOf([broken('a.cso', '1.8.2502', { finding: 'fails-everywhere', precompiled: true })]),
  );
  expect(text).toMatch(/Invalid container: [^]*rejected by +internal and 1\.8\.2502/);
  expect(text).not.toContain('bisect');
});

it('makes junit.xml fail for an undecided shader and for too few, but not for a release that is too old', () => {
  const errors = [...renderJunit(MIXED_SWEEP).matchAll(/<testcase name="([^"]*)"[^>]*><error/g)].map(
    ([, name]) => name,
  );
  expect(errors).toEqual(['slow.hlsl [dxc on 1.8.2502]', '(saw too few shaders) [dxc on 1.8.2502]']);
});

it('keeps the terminal short for 3,000 shaders, without hiding what is rare, and lists all on request', () => {
  const word = (index) => [...String(index)].map((digit) => 'abcdefghij'[digit]).join('');
  const cells = Array.from({ length: 1000 }, (_, index) => [
    notReached(`lost${index}.hlsl`, '1.8.2502', { message: `unknown ${word(index % 300)}` }),
    pass(`raw${index}.cso`, '1.8.2502', { warnings: [`raw${index}.cso: it is ${index < 999 ? 'unsigned' : 'stale'}`] }),
    pass(`guess${index}.hlsl`, '1.8.2502', { assumed: [`entry ${index}`] }),
  ]).flat();
  const results = resultsOf([...cells, notReached('z.hlsl', '1.8.2502', { why: 'control-crashes' })], {
    command: 'sweep',
  });
  const text = renderTerminal(results);
  expect(text.split('\n').length).toBeLessThan(60);
  expect(text.length).toBeLessThan(4000);
  expect(text).toMatch(/crashed[^]*z\.hlsl[^]*For each of 999 shaders: it is unsigned[^]*raw999\.cso: it is stale/);
  expect(renderTerminal(results, { listUnvalidated: true })).toContain('lost999.hlsl');
});
