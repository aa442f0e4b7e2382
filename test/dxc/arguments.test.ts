import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  formatDxcArguments,
  mapPaths,
  optionLackingValue,
  optionValue,
  parseDxcArguments,
  withoutOutputs,
} from '../../harness/dxc/arguments.js';
import { forExternalValidation, ownValidatorChoice, targetOf, whyNotValidated } from '../../harness/dxc/reach.js';
import { temporaryFolder } from '../helpers/folders.js';

const parse = (line, cwd = '.') => parseDxcArguments(line.split(' '), cwd);
const format = (parsed) => formatDxcArguments(parsed).join(' ');

describe('reading a command line', () => {
  test.each(['-T ps_6_0', '-Tps_6_0', '/T ps_6_0', '/Tps_6_0', '-T vs_6_0 -T ps_6_0'])('%s', (line) => {
    expect(optionValue(parse(`${line} a.hlsl`), 'T')).toBe('ps_6_0');
    expect(parse(`${line} a.hlsl`).inputs).toEqual(['a.hlsl']);
  });

  test('tells an absolute path from an option with a slash', () => {
    const parsed = parse('/Zi /home/me/a.hlsl /Fo/out/a.dxil /Qstrip_debug');
    expect(parsed.inputs).toEqual(['/home/me/a.hlsl']);
    expect(parsed.options.map(({ name }) => name)).toEqual(['Zi', 'Fo', 'Qstrip_debug']);
  });

  test("does not take an option's values for inputs", () => {
    const parsed = parse('-HV 2021 -opt-select a b a.hlsl -exports f -Fre r.bin -import-binding-table t.csv');
    expect(parsed.inputs).toEqual(['a.hlsl']);
  });

  test('expands response files, nested and with quotes, in UTF-16 too', () => {
    const folder = temporaryFolder({
      'outer.rsp': Buffer.from('\ufeff/T ps_6_0\r\n# a comment\r\n@inner.rsp', 'utf16le'),
      'inner.rsp': '-I "C:\\my includes" -D TEXT=\\"a\\"',
    });
    expect(formatDxcArguments(parse('@outer.rsp', folder))).toEqual([
      '/T',
      'ps_6_0',
      '-I',
      'C:\\my includes',
      '-D',
      'TEXT="a"',
    ]);
  });

  test('refuses a response file that names itself', () => {
    expect(() => parse('@a.rsp', temporaryFolder({ 'a.rsp': '@a.rsp' }))).toThrow(/names itself/);
  });

  test('notices a missing value', () => {
    expect(optionLackingValue(parse('a.hlsl -T'))?.spelling).toBe('-T');
    expect(optionLackingValue(parse('a.hlsl -T ps_6_0 -Zi'))).toBeUndefined();
  });

  test('drops every option that writes a file', () => {
    const outputs = '-Fo a -Fc b -Fh c -Fe d -Fd e -Fi f -Fre g -Frs h -Fsh i -MF j -getprivate k -ftime-trace=l -o m';
    expect(format(withoutOutputs(parse(`x.hlsl ${outputs} -T ps_6_0`)))).toBe('x.hlsl -T ps_6_0');
  });

  test('rewrites paths and nothing else', () => {
    const rewritten = mapPaths(parse('a;b -link -I inc -D x=y -E main -Fo out'), (file) => path.posix.join('/r', file));
    expect(format(rewritten)).toBe('/r/a;/r/b -link -I /r/inc -D x=y -E main -Fo /r/out');
  });
});

describe('whether a command reaches a validator', () => {
  const bypasses = '-Vd /Vd -fcgl -ast-dump -Odump -verify -verify=x -P -M -MD -spirv -dumpbin --version'.split(' ');
  test.each([...bypasses, '-T lib_6_x', '-T lib_6_1', '-T lib_6_2', '-T rootsig_1_1', '-validator-version 0.0'])(
    'not with %s',
    (option) => expect(whyNotValidated(parse(`-T ps_6_0 a.hlsl ${option}`))).toBeDefined(),
  );

  test.each(['-T ps_6_0', '-T lib_6_3', '-T lib_6_10', '-T ps_5_0', '-T cs_6_6 -Od -Zi -validator-version 1.6'])(
    'with %s',
    (options) => expect(whyNotValidated(parse(`a.hlsl ${options}`))).toBeUndefined(),
  );

  test('a command may choose a validator of its own', () => {
    expect(ownValidatorChoice(parse('-select-validator internal'))).toBeDefined();
    expect(ownValidatorChoice(parseDxcArguments(['-dxil-dll-path', ''], '.'))).toBeDefined();
    expect(ownValidatorChoice(parse('-select-validator external'))).toBeUndefined();
  });

  test('6.10 is not 6.1', () => expect(targetOf(parse('-T cs_6_10'))).toEqual({ stage: 'cs', shaderModel: '6.10' }));

  test.each([
    ['-T ps_6_0', '-T ps_6_0 -validator-version 1.7 -Vd'],
    ['-T ps_6_0 -validator-version 1.5', '-T ps_6_0 -validator-version 1.5 -Vd'],
    ['-T ps_6_0 -fcgl', '-T ps_6_0 -fcgl -validator-version 1.7'],
    ['-T ps_6_0 -ast-dump', '-T ps_6_0 -ast-dump'],
    ['-T lib_6_x', '-T lib_6_x'],
  ])('for an external validator, %s becomes %s', (given, expected) => {
    expect(format(forExternalValidation(parse(given), '1.7'))).toBe(expected);
  });
});
