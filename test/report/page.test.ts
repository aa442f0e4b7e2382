import { expect, it } from 'vitest';
import { printable } from '../../harness/report/escape.js';
import { renderJunit } from '../../harness/report/junit.js';
import { OUTPUT_BUDGET_CHARACTERS } from '../../harness/report/page/data.js';
import { renderPage } from '../../harness/report/page/page.js';
import { renderSignoffPage } from '../../harness/report/signoff.js';
import { compare } from '../../harness/results/compare.js';
import { buildHistory, summariseRun } from '../../harness/results/history.js';
import { decideSignoff } from '../../harness/results/signoff.js';
import {
  FLAGS,
  HOSTILE,
  PSV,
  broken,
  compiler,
  largeResults,
  onDay,
  pass,
  resultsOf,
  resultsSaying,
  skipped,
  unavailable,
} from '../results/fixtures.js';
import { describeInBrowser, openPage } from './browser.js';
import { EXPLANATION, MIXED_SWEEP } from './fixtures.js';

const VALIDATORS = ['internal', '1.6.2112', '1.8.2502'];
const details = {
  command: 'dxc -T lib_6_3 lib.hlsl',
  output: 'note: all of the output',
  reproduce: 'dxc-backcompat run --filter lib',
};

function cellsWith(...special) {
  const targets = {
    'flags.hlsl': 'ps',
    'geometry.hlsl': 'gs',
    'lib.hlsl': 'lib',
    'node.hlsl': 'lib',
    'plain.hlsl': 'ps',
  };
  return Object.entries(targets).flatMap(([test, stage]) =>
    VALIDATORS.map((validator) => ({
      ...(special.find((cell) => cell.test === test && cell.validator === validator) ?? pass(test, validator)),
      stage,
      shaderModel: test === 'node.hlsl' ? '6.10' : '6.3',
    })),
  );
}

function nightly() {
  const old = broken('lib.hlsl', '1.8.2502', details);
  const baseline = onDay(9, cellsWith(old));
  const cells = cellsWith(
    old,
    broken('flags.hlsl', '1.8.2502', { message: FLAGS }),
    broken('geometry.hlsl', '1.6.2112', { message: PSV, status: 'XFAIL', known: { reason: 'Two streams.' } }),
    skipped('node.hlsl', '1.6.2112'),
    pass('plain.hlsl', '1.6.2112', { validated: false, warnings: ['plain.hlsl:2: CHEKC does nothing'] }),
  );
  const compilers = [compiler('dxc', { note: 'not a Microsoft release' })];
  const results = onDay(10, cells, { missing: [unavailable('1.9.2609')], compilers });
  const history = buildHistory(results, [onDay(8, cellsWith()), baseline].map(summariseRun));
  return { ...results, comparison: compare(results, baseline), history };
}

const PAGE = renderPage(nightly());
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const listed = (page) => page.locator('#rows th').allTextContents();
const textOf = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

/** The least contrast between any text and what lies behind it. */
function leastContrast() {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const luminance = (...layers) => {
    for (const colour of layers) {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
    }
    const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map(
      (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const backgrounds = (element) =>
    element ? [...backgrounds(element.parentElement), getComputedStyle(element).backgroundColor] : [];
  const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const ratios = [...document.querySelectorAll('body *')]
    .filter((element) => element.checkVisibility() && hasText(element))
    .map((element) => luminance(getComputedStyle(element).color) / luminance(...backgrounds(element)));
  return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
}

describeInBrowser('index.html', () => {
  it('shows on its first screen what broke, where, and what was not tested, even without scripts', async () => {
    const page = await openPage(PAGE, { javaScriptEnabled: false });
    expect(await textOf(page, 'h1')).toEqual(['Failed: 1 new break on 1.8.2502.']);
    expect(await textOf(page, '.matrix tbody th, .tile')).toEqual([
      'dxc not a Microsoft release',
      'Passed saw 5 of 5 5 validated',
      'As expected saw 3 of 5 2 validated 1 expected 2 not applicable',
      '2 failed saw 5 of 5 3 validated',
      'Not tested unavailable 5 not run',
    ]);
    expect(await textOf(page, '.cause summary')).toEqual([
      expect.stringMatching(
        /^NEW BREAK Flags must match usage\. 1 test, 1 new, since 2026-03-10 rejected by 1\.8\.2502 accepted by internal 1\.6\.2112$/,
      ),
      expect.stringMatching(/^BREAK .*RDAT.* since 2026-03-09 /),
      expect.stringMatching(/^KNOWN BREAK .*Pipeline State/),
    ]);
    expect((await textOf(page, '#not-tested'))[0]).toContain('1.9.2609: unavailable No source has 1.9.2609.');
    for (const summary of await page.locator('.findings summary').all()) {
      const { y, height } = await summary.boundingBox();
      expect(y + height).toBeLessThan(768);
    }
  });

  it('draws the changes, the trend and the coverage', async () => {
    const page = await openPage(PAGE);
    expect((await textOf(page, '#changes'))[0]).toMatch(
      /Fewer tests reach 1\.6\.2112: 3, down from 5\. 1 new 0 fixed 1 still failing 1 newly skipped/,
    );
    expect(await page.locator('#trend figure').last().locator('title').allTextContents()).toEqual([
      '2026-03-08 02:00 UTC: 5 validated, 0 failed',
      '2026-03-09 02:00 UTC: 4 validated, 1 failed',
      '2026-03-10 02:00 UTC: 3 validated, 2 failed',
    ]);
    expect((await textOf(page, '#coverage table')).slice(0, 2)).toEqual([
      '6.3 6.10 gs 1 ps 2 lib 1 1',
      '6.3 6.10 gs 0 ps 1 lib 1 0',
    ]);
  });

  it('searches and filters, and keeps the view in its address', async () => {
    const page = await openPage(PAGE);
    expect(await listed(page)).toEqual(['flags.hlsl', 'lib.hlsl', 'geometry.hlsl', 'node.hlsl', 'plain.hlsl']);
    for (const [show, tests] of Object.entries({
      new: ['flags.hlsl'],
      unvalidated: ['plain.hlsl'],
      warnings: ['plain.hlsl'],
      stale: [],
    })) {
      await page.selectOption('#filter-show', show);
      expect(await listed(page)).toEqual(tests);
    }
    await page.click('.tile.failed');
    await eventually(() => listed(page)).toEqual(['flags.hlsl', 'lib.hlsl']);
    await page.fill('#filter-search', 'rdat LIB');
    await page.reload();
    expect(await listed(page)).toEqual(['lib.hlsl']);
    await page.click('.cause.expected summary');
    await page.click('text=Show 1 test in the table >> visible=true');
    await eventually(() => listed(page)).toEqual(['geometry.hlsl']);
  });

  it('opens a failure from the keyboard alone, at a link that can be shared', async () => {
    const page = await openPage(PAGE, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.keyboard.press('/');
    await page.keyboard.type('lib');
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    for (let presses = 0; presses < 20 && (await focused()) !== 'break'; presses++) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.waitForSelector('dialog[open]');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Enter');
    const link = page.url();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(link);
    await page.keyboard.press('Escape');
    await eventually(() => new URL(page.url()).hash).toBe('#search=lib');
    expect(await focused()).toBe('break');
    const shared = await openPage(PAGE, { hash: new URL(link).hash });
    const shown = await shared.innerText('dialog[open]');
    for (const text of [...Object.values(details), '/cache/1.8.2502/dxil.dll', 'not a Microsoft release'])
      expect(shown).toContain(text);
  });

  it('says when it is old', async () => {
    const daysOld = async (days) => {
      const startedAt = new Date(Date.now() - days * 86_400_000).toISOString();
      return textOf(await openPage(renderPage(resultsOf([pass('a')], { startedAt }))), '#age:visible');
    };
    expect(await daysOld(3.5)).toEqual([]);
    expect(await daysOld(61)).toEqual([expect.stringContaining('These results are 61 days old.')]);
  });

  it('finds a cell under each of its causes, and by how it ended', async () => {
    const page = await openPage(renderPage(MIXED_SWEEP));
    for (const [show, tests] of Object.entries({
      undecided: ['slow.hlsl'],
      'not-reached': ['build.bat (ao.hlsl)', 'glow1.hlsl', 'glow2.hlsl', 'rays.rsp (rays.hlsl)'],
      assumed: ['tint.hlsl'],
    })) {
      await page.selectOption('#filter-show', show);
      expect((await listed(page)).sort()).toEqual(tests);
    }
    await page.selectOption('#filter-show', '');
    await page.selectOption('#filter-cause', { label: 'Break: part/RDAT/missing-tables' });
    expect(await listed(page)).toEqual(['two.hlsl']);
    await page.click('#rows a.failed');
    await page.waitForSelector('dialog[open]');
    const shown = await page.innerText('dialog');
    for (const text of [EXPLANATION, 'flags/+sampler-feedback', 'dxc -T lib_6_3 two.hlsl'])
      expect(shown).toContain(text);
  });

  it.each(['light', 'dark'])('is legible when %s, and fits a phone', async (colorScheme) => {
    const page = await openPage(PAGE, { colorScheme, viewport: { width: 360, height: 700 } });
    const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
    await page.evaluate(() => document.querySelectorAll('details').forEach((each) => (each.open = true)));
    expect(await scheme()).toBe(colorScheme);
    expect(await page.evaluate(leastContrast)).toBeGreaterThan(4.5);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await page.click('#theme');
    expect(await scheme()).not.toBe(colorScheme);
  });

  it('holds one page of rows in the document, of 50,000 cells', async () => {
    const page = await openPage(renderPage(largeResults(50_000)));
    expect(await page.evaluate(() => document.querySelectorAll('*').length)).toBeLessThan(3000);
    await page.click('#next');
    await page.locator('#rows a.failed').first().click();
    await page.waitForSelector('dialog[open]');
    await page.goBack();
    await page.waitForSelector('dialog', { state: 'hidden' });
    expect(await page.textContent('#shown')).toBe('51 to 100 of 10,000');
    await page.fill('#filter-search', 'shader-09999');
    expect(await listed(page)).toEqual(['group-39/shader-09999.hlsl']);
  });

  it("keeps users' text as text, as do the sign-off page and junit.xml", async () => {
    const text = HOSTILE.join(' ');
    const results = resultsSaying(text);
    const page = await openPage(renderPage(results));
    await page.click('.cause.failed summary');
    await page.click('.cause.failed a.name');
    await page.waitForSelector('dialog[open]');
    expect(await page.locator('dialog h2, dialog pre').allTextContents()).toEqual(Array(6).fill(printable(text)));
    const foreign = () => [
      window.hacked,
      document.querySelectorAll('img, a:not([href^="#"])').length,
      document.scripts.length,
    ];
    expect(await page.evaluate(foreign)).toEqual([undefined, 0, 2]);
    const signoff = await openPage(renderSignoffPage(decideSignoff(results, [{ name: text, files: {} }])));
    expect(await signoff.evaluate(foreign)).toEqual([undefined, 0, 0]);
    expect(await signoff.locator('td').allTextContents()).toContain(printable(text));
    const parsed = await page.evaluate((xml) => {
      const root = new DOMParser().parseFromString(xml, 'application/xml');
      return [root.querySelector('parsererror')?.textContent, root.querySelector('testcase')?.getAttribute('name')];
    }, renderJunit(results));
    expect(parsed).toEqual([undefined, printable(`${text} [${text} on ${text}]`)]);
  });
});

it('leaves out output beyond its budget, and says so', () => {
  const cells = Array.from({ length: 3000 }, (_, index) =>
    broken(`${index}`, '1.8.2502', { output: `${index}`.padEnd(8000) }),
  );
  const page = renderPage(resultsOf(cells));
  expect(page.length).toBeLessThan(OUTPUT_BUDGET_CHARACTERS * 1.1);
  expect(page).toContain('It is in results.json.');
});
