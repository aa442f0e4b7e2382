import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../../harness/filecheck/check.js';
import { runFileCheck } from '../../harness/filecheck/command.js';
import { TimeLimit } from '../../harness/filecheck/regex/time-limit.js';
import { compileRegex, searchRegex } from '../../harness/filecheck/regex/regex.js';
import { temporaryFolder } from '../helpers/folders.js';

const settings = { seed: 68, numRuns: Number(process.env.BACKCOMPAT_FUZZ_RUNS ?? 400) };

const joined = (parts, maxLength, minLength = 0) =>
  fc.array(fc.constantFrom(...parts), { minLength, maxLength }).map((chosen) => chosen.join(''));
const verdictOf = (checks, input, options) =>
  check({ name: 'checks', text: checks }, { name: 'input', text: input }, options);

// Regexes that JavaScript reads alike. Each branch is a group, which keeps clear of DXC's late start of a match.
const regexes = fc.letrec((tie) => ({
  atom: fc.oneof({ maxDepth: 2 }, fc.constantFrom('a', 'b', 'c', '.', '[ab]', '[^a\n]', '[b\n]'), tie('choice')),
  piece: fc.tuple(tie('atom'), fc.constantFrom('', '', '', '*', '+', '?', '{2}', '{1,2}')).map((two) => two.join('')),
  branch: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => `(${pieces.join('')})`),
  choice: fc.array(tie('branch'), { minLength: 1, maxLength: 3 }).map((branches) => `(${branches.join('|')})`),
})).choice;

function leftmostLongest(source, text) {
  const whole = new RegExp(`^${source}$`);
  for (let start = 0; start <= text.length; start++) {
    for (let end = text.length; end >= start; end--) if (whole.test(text.slice(start, end))) return [start, end];
  }
  return undefined;
}

test('a match is the leftmost and longest of all the stretches that fit', () => {
  const property = fc.property(regexes, joined('aabbc\n', 6), (source, text) => {
    const match = searchRegex(compileRegex(source), text, new TimeLimit(Infinity));
    expect(match && [match.start, match.end]).toEqual(leftmostLongest(source, text));
  });
  fc.assert(property, settings);
});

test('two captures side by side divide the match, and each fits its own regex', () => {
  const property = fc.property(regexes, regexes, joined('aabbc', 6), (left, right, text) => {
    const match = searchRegex(compileRegex(left + right), text, new TimeLimit(Infinity));
    fc.pre(match !== undefined);
    const [first, second] = [match.group(1), match.group(left.split('(').length)];
    expect(first + second).toBe(text.slice(match.start, match.end));
    expect(first).toMatch(new RegExp(`^${left}$`));
    expect(second).toMatch(new RegExp(`^${right}$`));
  });
  fc.assert(property, settings);
});

test('NOT fails exactly where CHECK passes', () => {
  const property = fc.property(regexes, joined('aabbc \n', 12, 1), (regex, input) => {
    const pattern = `{{${regex.replaceAll('\n', '[.newline.]')}}}`;
    const statuses = ['CHECK', 'CHECK-NOT'].map((directive) => verdictOf(`${directive}: ${pattern}`, input).exitCode);
    expect(statuses.sort()).toEqual([0, 1]);
  });
  fc.assert(property, settings);
});

test('any text passes checks made from its own lines, as DAGs in any order', () => {
  const lines = fc.array(joined('ab.*\\()|^$]}%\xe9', 8, 1), { minLength: 1, maxLength: 6 });
  const property = fc.property(lines, (texts) => {
    const inOrder = texts.map((text, index) => `CHECK${index > 0 ? '-NEXT' : ''}: ${text}{{$}}`);
    const reversed = texts.map((text) => `CHECK-DAG: ${text}`).reverse();
    for (const checks of [inOrder, reversed]) expect(verdictOf(checks.join('\n'), texts.join('\n')).exitCode).toBe(0);
  });
  fc.assert(property, settings);
});

test('CRLF and wider spaces change no verdict', () => {
  const directive = fc.tuple(
    fc.constantFrom('', '', '-NEXT', '-SAME', '-NOT', '-DAG', '-LABEL'),
    joined(['a', 'b', 'a b', '{{.$}}', '[[V:.]]', '[[V]]'], 2, 1),
  );
  const loosen = (text) => text.replaceAll('\n', '\r\n').replaceAll(' ', '\t ');
  const property = fc.property(fc.array(directive, { maxLength: 4 }), joined('ab \n', 20), (directives, input) => {
    const checks = directives.map(([suffix, pattern]) => `// CHECK${suffix}: ${pattern}\n`).join('');
    expect(verdictOf(loosen(checks), loosen(input))).toEqual(verdictOf(checks, input));
  });
  fc.assert(property, settings);
});

test('no checks, input or arguments make it throw, and every failure is explained', () => {
  const marks = [...'[]()|*+?{},\\^$-.:=1a\0é\r ', '{{', '}}', '[[', ']]', '[[V:', '[[V]]', '@LINE', '[:alpha:]'];
  const checks = joined([...marks, '\nCHECK: ', '\nCHECK-NOT: {{', '\nCHECK-DAG:', '\nCHECK-NXT'], 14);
  const word = fc.oneof(joined(['-', '-D', '-check-prefix', '-implicit-check-not', '@', ...marks], 4), fc.string());
  const cwd = temporaryFolder({ input: 'a (1)\n\nV: a-a\n' });
  const property = fc.property(checks, fc.array(word, { maxLength: 2 }), (text, words) => {
    for (const extra of [[], words]) {
      const args = ['-', '-input-file=input', ...extra];
      const { exitCode, stderr } = runFileCheck({ args, cwd, stdin: Buffer.from(`CHECK:${text}`) });
      expect([0, 1, 2]).toContain(exitCode);
      expect(exitCode === 0 || stderr.length > 0).toBe(true);
    }
  });
  fc.assert(property, settings);
});
