import { readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { REPORT_FILES, writeReports } from '../../harness/report/files.js';
import { checkOutputFolder } from '../../harness/report/output-folder.js';
import { readResults } from '../../harness/results/read.js';
import { temporaryFolder } from '../helpers/folders.js';
import { broken, pass, resultsOf } from '../results/fixtures.js';

// Only Windows refuses to replace an open file, and root may write anywhere.
const faults = vi.hoisted(() => ({ held: undefined, isLocked: false, isFull: false }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const failing =
    (name, code, applies) =>
    (file, ...rest) => {
      if (applies(file)) throw Object.assign(new Error(code), { code });
      return fs[name](file, ...rest);
    };
  return {
    ...fs,
    openSync: failing('openSync', 'EBUSY', (file) => faults.isLocked && file === faults.held),
    writeFileSync: failing('writeFileSync', 'ENOSPC', () => faults.isFull),
  };
});

vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  const rename = (from, to) =>
    to === faults.held ? Promise.reject(Object.assign(new Error('EPERM'), { code: 'EPERM' })) : fs.rename(from, to);
  return { ...fs, rename };
});

function inject(fault) {
  Object.assign(faults, fault);
  onTestFinished(() => Object.assign(faults, { held: undefined, isLocked: false, isFull: false }));
}

it.each([false, true])(
  'saves results under another name when the file is held (against reading too: %s)',
  async (isLocked) => {
    const folder = temporaryFolder();
    await writeReports(resultsOf([pass('a')]), folder);
    const file = path.join(folder, 'results.json');
    inject({ held: file, isLocked });
    const held = [];
    await writeReports(resultsOf([broken('a')]), folder, (each) => held.push(each));
    expect(held).toEqual([{ file, savedAs: expect.stringMatching(/results\.\d{8}T\d{6}\.json$/) }]);
    expect(readResults(held[0].savedAs).cells[0].status).toBe('FAIL');
    expect(readFileSync(path.join(folder, 'summary.md'), 'utf8')).toContain('Failed');
    expect(readdirSync(folder)).toHaveLength(REPORT_FILES.length + 1);
  },
);

it('refuses a folder by writing into it, and leaves nothing behind', () => {
  const folder = temporaryFolder();
  checkOutputFolder(folder, REPORT_FILES);
  checkOutputFolder(path.join(folder, 'new/deeper'), REPORT_FILES);
  expect(() => checkOutputFolder(path.join(folder, 'n'.repeat(300)), REPORT_FILES)).toThrow(/Cannot write into/);
  inject({ isFull: true });
  expect(() => checkOutputFolder(folder, REPORT_FILES)).toThrow(/is not writable \(ENOSPC\)/);
  expect(readdirSync(folder)).toEqual([]);
});

it.skipIf(process.platform === 'win32')('refuses a link that leads nowhere', () => {
  const link = path.join(temporaryFolder(), 'out');
  symlinkSync('absent', link);
  expect(() => checkOutputFolder(link, REPORT_FILES)).toThrow(/is not a folder/);
});

it("leaves a user's own signoff.md alone", async () => {
  const folder = temporaryFolder();
  writeFileSync(path.join(folder, 'signoff.md'), 'Mine.');
  await writeReports(resultsOf([pass('a')]), folder);
  expect(readFileSync(path.join(folder, 'signoff.md'), 'utf8')).toBe('Mine.');
});
