import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A folder that holds `files` (name to content) and goes away when the test ends. */
export function temporaryFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'backcompat-test-')));
  // Windows refuses while a file is still being closed.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
  return writeFiles(folder, files);
}
