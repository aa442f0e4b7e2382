import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import which from 'which';
import { isFile } from '../../harness/support/files.js';
import { temporaryFolder } from '../helpers/folders.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'msedge'];
const ON_WINDOWS = [
  path.join(process.env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
  path.join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const executablePath =
  process.env.BACKCOMPAT_CHROMIUM ||
  NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean) ||
  ON_WINDOWS.find(isFile);

let browser;

/** Tests in a real browser. Without one they are skipped, except in CI, where they fail. */
export function describeInBrowser(name, tests) {
  const title = executablePath ? name : `${name} (needs Chromium on PATH, or BACKCOMPAT_CHROMIUM)`;
  describe.skipIf(!executablePath && !process.env.CI)(title, () => {
    beforeAll(async () => {
      if (!executablePath) throw new Error('Install Chromium, or name it in BACKCOMPAT_CHROMIUM.');
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/** Opens the text as a file. The test fails if the page logs an error or asks for anything else. */
export async function openPage(text, { hash = '', ...options } = {}) {
  const file = path.join(temporaryFolder(), 'index.html');
  writeFileSync(file, text);
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, offline: true, ...options });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url() !== address && faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address + hash);
  return page;
}
