import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds, parseCondition } from '../../harness/lit/conditions.js';
import { DEFAULT_CONFIG, applyLocalConfig, ruleAgainst } from '../../harness/lit/config/local-config.js';
import { chooseBranches } from '../../harness/lit/if-else.js';
import { listCommands } from '../../harness/lit/list-commands.js';
import { ScriptError } from '../../harness/lit/script-error.js';
import { prefixesOf } from '../../harness/support/path-tails.js';
import { quoteWord } from '../../harness/support/quote.js';
import { FUZZ } from './harness.js';

const textOf = (pieces, constraints = {}) => fc.string({ unit: fc.constantFrom(...pieces), ...constraints });
const check = (...parts) => fc.assert(fc.property(...parts), FUZZ);
const commandsOf = (line, file = path.resolve('/a.hlsl')) =>
  listCommands({ file, text: `// RUN: ${line}`, features: new Set() });

const SYNTAX = [...' \t\'"\\$`;|&<>()*?#!{}=~%2aé😀', '%s', '%t', '%%', '&&', '2>&1', '$(', '%if ', '%}', '%dxc'];

test('any words survive each way of quoting them', () => {
  const quotings = [
    (word) => quoteWord(word, 'linux'),
    (word) => `"${word.replace(/["\\$`]/g, '\\$&')}"`,
    (word) => `${word.replace(/[ \t'"\\$`;|&<>]/g, '\\$&')}''`,
  ];
  check(fc.array(fc.tuple(textOf(SYNTAX), fc.constantFrom(...quotings))), (words) => {
    const line = words.map(([word, quote]) => quote(word).replaceAll('%', '%%')).join(' ');
    expect(commandsOf(`%dxc ${line}`).map((command) => command.words)).toEqual([
      ['dxc', ...words.map(([word]) => word)],
    ]);
  });
});

test('a substituted path stays as it is, in one word, in and out of quotes', () => {
  const name = textOf([...SYNTAX, '\n', '%(line)'], { minLength: 1 });
  check(name, name, (folderName, fileName) => {
    const file = path.resolve('/', `a${folderName}a`, `a${fileName}a`);
    const folder = path.dirname(file);
    expect(commandsOf(`%dxc %s "%s" '%s' -I%S "%S;%S"`, file).map(({ words }) => words)).toEqual([
      ['dxc', file, file, file, `-I${folder}`, `${folder};${folder}`],
    ]);
  });
});

function expectResultOrScriptError(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(ScriptError);
    expect(error.message).toMatch(/:\d+: \S/);
  }
}

test('any RUN line is parsed, or refused with its place', () => {
  const pieces = [
    ...SYNTAX,
    '%{',
    '%else',
    ' not ',
    ' env ',
    '-u',
    '--crash',
    '\n// RUN: ',
    '\0',
    '%(line)',
    '>&',
    '%/',
  ];
  check(textOf(pieces, { maxLength: 30 }), (line) => expectResultOrScriptError(() => commandsOf(line)));
});

test('any lit.local.cfg is read, or refused with its place', () => {
  const pieces = [
    ...'\n\n :=,()[]{}"\'#\\',
    '\n  ',
    'if ',
    'elif ',
    'else',
    'not ',
    ' and ',
    ' in ',
    'True',
    "'a'",
    'pass',
  ];
  const names = ['unsupported', 'unsupported = ', 'suffixes', 'suffixes = [', 'excludes.add(', 'available_features'];
  check(textOf([...pieces, ...names.map((name) => `config.${name}`)], { maxLength: 20 }), (text) =>
    expectResultOrScriptError(() => applyLocalConfig(DEFAULT_CONFIG, 'lit.local.cfg', text)),
  );
});

const FEATURES = ['dxil-1-1', 'dxil-1-10', 'dxilval-v1.8.2502', 'dxc_dxil_dll_path'];
const featureSet = fc.subarray(FEATURES).map((features) => new Set(features));

// JavaScript's !, && and || have the same precedence as lit's and Python's, so it can judge both.
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 5 },
    fc.nat(FEATURES.length - 1).map(String),
    tie('expression').map((inner) => `!${inner}`),
    tie('expression').map((inner) => `(${inner})`),
    fc
      .tuple(tie('expression'), fc.constantFrom('&&', ' && ', '||', ' || '), tie('expression'))
      .map((parts) => parts.join('')),
  ),
}));

test('a condition means the same in a directive, in %if, in lit.local.cfg and in JavaScript', () => {
  check(expression, featureSet, (written, features) => {
    const spell = (operand) => written.replace(/\d/g, (index) => operand(FEATURES[index]));
    const expected = new Function(`return ${spell((name) => features.has(name))}`)();
    const python = spell((name) => `'${name}' in config.available_features`)
      .replaceAll('!', 'not ')
      .replaceAll('&&', ' and ')
      .replaceAll('||', ' or ');
    const { rules } = applyLocalConfig(DEFAULT_CONFIG, 'lit.local.cfg', `config.unsupported = ${python}`);
    expect(holds(parseCondition(spell(String)), features)).toBe(expected);
    expect(chooseBranches(`%if ${spell(String)} %{true%} %else %{false%}`, features)).toBe(String(expected));
    expect(ruleAgainst(rules, features) !== undefined).toBe(expected);
  });
});

test('any text is a condition, which without a negation is false when there are no features', () => {
  const pieces = [..."() '*[\\.a", '&&', '||', '&', '{{', '}}', '('.repeat(70), ...FEATURES];
  check(textOf(pieces, { maxLength: 20 }), (text) => {
    expect(holds(parseCondition(text), new Set())).toBe(false);
  });
});

test('different files of any suites never share a name', () => {
  const names = fc.array(fc.constantFrom('a', 'b'), { maxLength: 4 });
  check(
    fc.array(names, { minLength: 2, maxLength: 4 }),
    fc.array(names, { minLength: 1, maxLength: 6 }),
    (suites, below) => {
      const files = new Map();
      for (const [folder, prefix] of prefixesOf(suites.map((suite) => path.resolve('/', ...suite)))) {
        for (const parts of below) {
          const [name, file] = [prefix + [...parts, 'x.ll'].join('/'), path.join(folder, ...parts, 'x.ll')];
          expect(files.get(name) ?? file).toBe(file);
          files.set(name, file);
        }
      }
    },
  );
});
