import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { acceptBreaks, applyKnown, loadKnownFailures } from '../../harness/results/known.js';
import { isUnexpected } from '../../harness/results/verdict.js';
import { escapePattern, matchesPattern, parsePattern } from '../../harness/results/wildcard.js';
import { temporaryFolder } from '../helpers/folders.js';
import { FLAGS, FUZZ, HOSTILE, PSV, RDAT, broken, derivatives, pass, resultsOf, skipped } from './fixtures.js';

const ENTRY = { test: 'a.hlsl', compiler: '*', validator: '1.8.2502', message: 'Runtime Data (RDAT)', reason: 'Why.' };

function fileWith(content) {
  return path.join(temporaryFolder(content === undefined ? {} : { 'known.yaml': content }), 'known.yaml');
}

function load(file, prefix = '') {
  return loadKnownFailures([{ file, prefix }]);
}

function knownOf(...entries) {
  return load(fileWith(JSON.stringify({ failures: entries.map((entry) => ({ ...ENTRY, ...entry })) })));
}

describe('known failures', () => {
  it('make a covered break XFAIL, with its reason and link', () => {
    const link = 'https://example.com/1';
    expect(applyKnown(broken('a.hlsl'), knownOf({ link }))).toEqual(
      broken('a.hlsl', '1.8.2502', { status: 'XFAIL', known: { reason: 'Why.', link } }),
    );
  });

  it('leave out the compilers that are excepted', () => {
    const known = knownOf({ exceptCompiler: ['1.8.*'] });
    const statusWith = (compiler) => applyKnown(broken('a.hlsl', '1.8.2502', { compiler }), known).status;
    expect([statusWith('out'), statusWith('1.8.2502')]).toEqual(['XFAIL', 'FAIL']);
  });

  it.each([
    ['another test', broken('b.hlsl')],
    ['a test whose name only ends alike', broken('x/a.hlsl')],
    ['another validator', broken('a.hlsl', '1.8.2502.1')],
    ['another compiler', broken('a.hlsl', '1.8.2502', { compiler: 'other' })],
    ['another message', broken('a.hlsl', '1.8.2502', { message: PSV })],
    ['a second message', broken('a.hlsl', '1.8.2502', { message: `${RDAT}\n${FLAGS}` })],
    ['no message', broken('a.hlsl', '1.8.2502', { message: undefined })],
    ['a failure on the control too', broken('a.hlsl', '1.8.2502', { finding: 'fails-everywhere' })],
    ['a time-out', broken('a.hlsl', '1.8.2502', { status: 'TIMEOUT' })],
    ['a pass that never reached the validator', pass('a.hlsl', '1.8.2502', { validated: false })],
    ['an unsupported cell', skipped('a.hlsl')],
  ])('leave alone %s', (_, cell) => {
    expect(applyKnown(cell, knownOf({ compiler: 'dxc' }))).toEqual(cell);
  });

  it('let several entries share the lines of one message', () => {
    const cell = broken('a.hlsl', '1.8.2502', { message: `${RDAT}\r\n${FLAGS}\r\n` });
    expect(applyKnown(cell, knownOf({}, { test: '*.hlsl', message: 'Flags * usage' })).status).toBe('XFAIL');
  });

  it('announce a covered cell that passes, without failing the run', () => {
    const known = knownOf({ validator: '*' });
    const cell = applyKnown(pass('a.hlsl'), known);
    expect(cell).toMatchObject({ status: 'XPASS', known: { reason: 'Why.' } });
    expect(isUnexpected(cell)).toBe(false);
    expect(isUnexpected(pass('a.hlsl', '1.8.2502', { status: 'XPASS' }))).toBe(true);
    expect(applyKnown(pass('a.hlsl', 'internal'), known).status).toBe('PASS');
  });

  it("put a suite's prefix, taken literally, before its tests", () => {
    const file = fileWith(JSON.stringify({ failures: [{ ...ENTRY, test: ['a.hlsl', 'lib/*'], validator: 'v1.8.*' }] }));
    const known = load(file, 's*/');
    const statuses = ['s*/a.hlsl', 's*/lib/x/y.hlsl', 'a.hlsl', 'suite/lib/y.hlsl'].map(
      (test) => applyKnown(broken(test), known).status,
    );
    expect(statuses).toEqual(['XFAIL', 'XFAIL', 'FAIL', 'FAIL']);
  });

  it.each([
    [{ reason: undefined }, /known\.yaml:1: .*reason is missing/],
    [{ reason: ' ' }, /reason must not be empty/],
    [{ message: '*' }, /would hide every message/],
    [{ message: 'RDAT\n*' }, /would hide every message/],
    [{ test: [] }, /empty list/],
    [{ link: 'javascript:alert(1)' }, /http or https/],
    [{ validater: '1.6.2112' }, /did you mean "validator"/],
    [{ validator: '1.8' }, /1\.8\.\*/],
  ])('refuse %j', (entry, error) => {
    expect(() => knownOf(entry)).toThrow(error);
  });

  it('match any name literally once it is escaped', () => {
    const name = fc.string({ unit: fc.constantFrom(...'*[]a?\\{'), maxLength: 8 });
    fc.assert(
      fc.property(name, name, (one, other) => {
        const pattern = parsePattern(escapePattern(one));
        expect([matchesPattern(pattern, one), matchesPattern(pattern, other)]).toEqual([true, one === other]);
      }),
      FUZZ,
    );
  });

  it('match wildcards as a regular expression would', () => {
    const over = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
    fc.assert(
      fc.property(over('ab*'), over('ab'), (pattern, text) => {
        expect(matchesPattern(parsePattern(pattern), text)).toBe(
          new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(text),
        );
      }),
      FUZZ,
    );
  });
});

describe('accepting breaks', () => {
  const statuses = (cells, known) => cells.map((cell) => applyKnown(cell, known).status);

  it('creates a file that covers those breaks and no other cell', async () => {
    const file = path.join(temporaryFolder(), 'new', 'known.yaml');
    const breaks = [broken('a.hlsl -D X=* [1]'), broken('b.hlsl', '1.6.2112', { message: derivatives() })];
    const others = [
      broken('c.hlsl', '1.8.2502', { finding: 'fails-everywhere' }),
      broken('d.hlsl', '1.8.2502', { status: 'TIMEOUT' }),
      pass('b.hlsl'),
    ];
    expect(await acceptBreaks(file, resultsOf([...breaks, ...others]))).toBe(2);
    const lookalike = broken('a.hlsl -D X=2 [1]');
    expect(statuses([...breaks, ...others, lookalike], load(file)).join()).toBe('XFAIL,XFAIL,FAIL,TIMEOUT,PASS,FAIL');
    expect(readdirSync(path.dirname(file))).toEqual(['known.yaml']);
  });

  it("leaves this machine's paths out of the messages", async () => {
    const file = fileWith();
    const at = (folder) => broken('a.hlsl', '1.8.2502', { message: `${folder}/a.hlsl:3:1: ${FLAGS}` });
    await acceptBreaks(file, resultsOf([at('/home/one')]));
    expect(statuses([at('C:\\two')], load(file))).toEqual(['XFAIL']);
  });

  it.each([
    '# first\n',
    '# first\nfailures: # second\n',
    'failures:\n  # first\n\n# second\n',
    'failures: [] # first\n',
    '\ufeff# first\r\nfailures:\r\n  # second\r\n  - test: 1.10 # third\r\n    compiler: 1.10\r\n    validator: current\r\n    message: m\r\n    reason: r',
  ])('keeps the comments and spelling of %j', async (before) => {
    const file = fileWith(before);
    await acceptBreaks(file, resultsOf([broken('a.hlsl')]));
    const after = readFileSync(file, 'utf8');
    for (const kept of before.match(/# \w+|\w+: 1\.10/g)) expect(after).toContain(kept);
    expect(/[^\r]\n/.test(after)).toBe(!before.includes('\r'));
    expect(statuses([broken('a.hlsl')], load(file))).toEqual(['XFAIL']);
  });

  it('leaves a damaged file as it was', async () => {
    const file = fileWith('failures: [');
    await expect(acceptBreaks(file, resultsOf([broken('a.hlsl')]))).rejects.toThrow(/known\.yaml:1/);
    expect(readFileSync(file, 'utf8')).toBe('failures: [');
  });

  it("gives a suite's file only its own tests, without the prefix", async () => {
    const file = fileWith();
    expect(await acceptBreaks(file, resultsOf([broken('one/a.hlsl'), broken('two/b.hlsl')]), 'one/')).toBe(1);
    expect(readFileSync(file, 'utf8')).toContain('test: a.hlsl\n');
  });

  it('reads back whatever it wrote', async () => {
    const file = fileWith();
    const text = fc.oneof(
      fc.constantFrom(...HOSTILE, '1.10', '12', 'null', '- a', '*a', ' a '),
      fc.string({ unit: 'binary', minLength: 1 }),
    );
    await fc.assert(
      fc.asyncProperty(text, text, text, async (test, compiler, message) => {
        const cell = broken(test, '1.8.2502', { compiler, message: `error: x${message.replace(/[\r\n]/g, '')}` });
        writeFileSync(file, '');
        await acceptBreaks(file, resultsOf([cell]));
        expect(statuses([cell], load(file))).toEqual(['XFAIL']);
      }),
      FUZZ,
    );
  });

  it('looks up a large file by name, with no pattern to try', async () => {
    const file = fileWith();
    const cells = Array.from({ length: 1500 }, (_, index) =>
      broken(`${index}.hlsl`, '1.8.2502', { message: `Bad ${index}.` }),
    );
    await acceptBreaks(file, resultsOf(cells));
    const known = load(file);
    expect(known.byPattern).toEqual([]);
    expect(new Set(statuses(cells, known))).toEqual(new Set(['XFAIL']));
  });
});
