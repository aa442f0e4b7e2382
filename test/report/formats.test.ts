import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { annotationsOf } from '../../harness/report/annotations.js';
import { REPORT_FILES } from '../../harness/report/files.js';
import { renderJunit } from '../../harness/report/junit.js';
import { azureAnnotation, githubAnnotation } from '../../harness/report/logging-commands.js';
import { codeBlock, escapeMarkdown } from '../../harness/report/markdown.js';
import { renderSignoffMarkdown } from '../../harness/report/signoff.js';
import { SUMMARY_BYTES, renderSummary } from '../../harness/report/summary.js';
import { renderTerminal } from '../../harness/report/terminal.js';
import { serialiseResults } from '../../harness/results/serialise.js';
import { decideSignoff } from '../../harness/results/signoff.js';
import {
  FUZZ,
  HOSTILE,
  broken,
  compiler,
  largeResults,
  pass,
  resultsOf,
  skipped,
  unavailable,
} from '../results/fixtures.js';
import { everythingSaying } from './fixtures.js';

const place = { file: 'suites/lib.hlsl', line: 7, reproduce: 'dxc-backcompat run --filter lib' };
const results = resultsOf(
  [
    broken('lib.hlsl', '1.8.2502', place),
    broken('known.hlsl', '1.8.2502', { status: 'XFAIL', known: { reason: 'It is old.' } }),
    pass('mended.hlsl', '1.8.2502', { status: 'XPASS', known: { reason: 'It was old.' } }),
    pass('slow.hlsl', '1.8.2502', { status: 'TIMEOUT', validated: false, message: 'No end.' }),
    pass('ast.hlsl', '1.8.2502', { validated: false, warnings: ['ast.hlsl:2: CHEKC does nothing'] }),
    skipped('new.hlsl'),
  ],
  { missing: [unavailable('1.6.2112')], compilers: [compiler('dxc', { note: 'not a Microsoft release' })] },
);

describe('every report', () => {
  const formats = [...REPORT_FILES.slice(1), { name: 'the terminal', render: renderTerminal }];

  it.each(formats)('$name shows what failed and what did not run, from results.json alone', ({ render }) => {
    const text = render(results);
    for (const fact of [
      'RDAT',
      place.reproduce,
      'No source has 1.6.2112.',
      'Import it.',
      'Too new.',
      'It is old.',
      'mended.hlsl',
      'CHEKC',
      'not a Microsoft release',
    ]) {
      expect(text).toContain(fact);
    }
    expect(render(JSON.parse(serialiseResults(results)))).toBe(text);
  });

  const anyText = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc
      .array(fc.constantFrom(...HOSTILE, '\n', ' ', ':', '#', '[', '\\', '|', '`'), { minLength: 1, maxLength: 5 })
      .map((parts) => parts.join('')),
  );

  it('keeps any text as text', () => {
    const check = (text) => {
      const said = everythingSaying(text);
      const markdown = [renderSummary(said), renderSignoffMarkdown(decideSignoff(said, [{ name: text, files: {} }]))];
      const logs = [renderTerminal(said, { listUnvalidated: true, listIncludes: true, folder: text }), ...markdown];
      const annotations = annotationsOf(said).map(githubAnnotation).join('');
      const issues = annotationsOf(said).map(azureAnnotation).join('');
      const junit = renderJunit(said);
      for (const output of [...logs, annotations, issues, junit])
        expect(output).not.toMatch(/(?![\n\t])[\p{Cc}\p{Cs}\u202e\uffff]/u);
      for (const log of logs) expect(log).not.toMatch(/^\s*::|##vso|##\[/m);
      expect(annotations).toMatch(/^(::(error|warning|notice) \w+=[^:,\n]*(,\w+=[^:,\n]*)*::.*\n){7}$/);
      expect(issues).toMatch(/^(##vso\[task\.logissue (\w+=[^;\]\n]*;)+\].*\n){6}$/);
      expect(issues.match(/##vso/g)).toHaveLength(6);
      expect(
        junit.replace(/<\/?(\?xml|test\w+|propert\w+|failure|error|skipped|system-out)( \w+="[^"<]*")*[/?]?>/g, ''),
      ).not.toMatch(/[<>]|&(?!#\d+;|amp;|lt;|gt;|quot;)/);
      for (const document of markdown) {
        const prose = document.replace(/^(`{3,})text\n[^]*?\n\1$/gm, '').replace(/\\./g, '');
        expect(prose.replace(/^<!-- [\w -]+ -->$|<\/?(details|summary|sub)>/gm, '')).not.toMatch(/[<`[]/);
        for (const table of prose.match(/(^\|.*\n)+/gm)) {
          expect(
            new Set(
              table
                .trim()
                .split('\n')
                .map((row) => row.split('|').length),
            ).size,
          ).toBe(1);
        }
      }
    };
    fc.assert(fc.property(anyText, check), { ...FUZZ, examples: HOSTILE.map((text) => [text]) });
  });
});

describe('the terminal report', () => {
  it("has the counts, the validator's path, and the verdict last", () => {
    const text = renderTerminal(results);
    expect(text).toMatch(
      /1\.8\.2502 +host +2 +1 +2 +1 +1 +0 +6 +3 of 6\n +1\.6\.2112 +unavailable +0 +0 +0 +0 +0 +6 +6 +0 of 6\n/,
    );
    expect(text).toContain('/cache/1.8.2502/dxil.dll');
    expect(text).toMatch(/\nFailed: 1 break on 1\.8\.2502.*\n$/);
  });

  it('counts unvalidated tests and includes, and lists them when asked', () => {
    const swept = { ...results, suite: { ...results.suite, includes: ['common.hlsli'] } };
    expect(renderTerminal(swept)).toMatch(
      /1 test passed without reaching the validator;.*\n1 file was taken for an include;/,
    );
    expect(renderTerminal(swept, { listUnvalidated: true, listIncludes: true })).toMatch(
      /:\n {2}ast\.hlsl \(1\.8\.2502\)\n.*:\n {2}common\.hlsli\n/,
    );
  });

  it('stays short for a large run', () => {
    expect(renderTerminal(largeResults(10_000)).split('\n').length).toBeLessThan(80);
  });
});

describe('summary.md', () => {
  it("stays under GitHub's limit, and keeps what was not tested", () => {
    const word = (index) => [...String(index)].map((digit) => 'abcdefghij'[digit]).join('');
    const cells = Array.from({ length: 1000 }, (_, index) =>
      broken(`${index}`, '1.8.2502', { message: `${word(index)} ${'語'.repeat(2000)}` }),
    );
    const text = renderSummary(resultsOf(cells, { missing: [unavailable('1.6.2112')] }));
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(SUMMARY_BYTES);
    expect(text).toMatch(/No source has 1\.6\.2112[^]*```\n\n_Shortened to fit/);
  });

  it('escapes what Markdown would read', () => {
    expect(['a|b<i>', '1. x', '- x', '1.8.2502'].map(escapeMarkdown)).toEqual([
      'a\\|b&lt;i&gt;',
      '1\\. x',
      '\\- x',
      '1.8.2502',
    ]);
    expect(codeBlock('````')).toBe('`````text\n````\n`````');
  });
});

describe('junit.xml', () => {
  const suites = (more) =>
    [...renderJunit({ ...results, ...more }).matchAll(/<testsuites? name="[^"]*" (.*?) time/g)].map(
      (match) => match[1],
    );

  it('has a suite for each pair, with an error for one that did not run', () => {
    expect(suites()).toEqual([
      'tests="7" failures="1" errors="2" skipped="2"',
      'tests="6" failures="1" errors="1" skipped="2"',
      'tests="1" failures="0" errors="1" skipped="0"',
    ]);
    expect(suites({ allowMissing: true })[2]).toBe('tests="1" failures="0" errors="0" skipped="1"');
  });

  it('names the pair where Azure and Jenkins show it', () => {
    const [, name, classname] = /<testcase name="(.*?)" classname="(.*?)"/.exec(renderJunit(results));
    expect(name).toBe('lib.hlsl [dxc on 1.8.2502]');
    expect(classname.split('.')).toEqual(['dxc-backcompat', 'dxc on 1_8_2502']);
  });

  it('is not green when the run was cut short', () => {
    const cut = resultsOf([pass('a')], { interrupted: true, suite: results.suite });
    expect(renderJunit(cut)).toContain('<error message="5 tests did not run."/>');
  });
});
