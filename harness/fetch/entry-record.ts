import { readFileSync, type Stats } from 'node:fs';
import { readdir, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { hashFile, withForwardSlashes } from '../support/files.js';
import { remember } from '../support/once.js';

const RECORD_FILE = '.entry.json';
/** Above this size, which only Node for Windows reaches, an unchanged size and time stand in for the hash. */
const ALWAYS_HASHED_BYTES = 64 * 1024 * 1024;

const fileSchema = z.object({ sha256: z.string(), size: z.number(), mtimeMs: z.number(), executable: z.boolean() });
const recordSchema = z.object({ source: z.string(), files: z.record(z.string(), fileSchema) });

/** What a folder in the cache held when it was made. */
export type EntryRecord = z.infer<typeof recordSchema>;

const hashes = new Map<string, Promise<string>>();

/** Hashes a file once a process, unless it changes meanwhile. */
function hashOnce(file: string, stats: Stats): Promise<string> {
  const key = [file, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join('|');
  return remember(hashes, key, () => hashFile(file));
}

function isExecutable(stats: Stats): boolean {
  return (stats.mode & 0o100) !== 0;
}

async function filesIn(folder: string): Promise<string[]> {
  return (await readdir(folder, { recursive: true, withFileTypes: true }))
    .filter((item) => !item.isDirectory())
    .map((item) => withForwardSlashes(path.relative(folder, path.join(item.parentPath, item.name))))
    .filter((name) => name !== RECORD_FILE);
}

export async function writeRecord(folder: string, source: string): Promise<void> {
  const record: EntryRecord = { source, files: {} };
  for (const name of await filesIn(folder)) {
    const file = path.join(folder, name);
    const stats = await stat(file);
    const { size, mtimeMs } = stats;
    record.files[name] = { sha256: await hashFile(file), size, mtimeMs, executable: isExecutable(stats) };
  }
  await writeFile(path.join(folder, RECORD_FILE), JSON.stringify(record, undefined, 2));
}

export function readRecord(folder: string): EntryRecord | undefined {
  try {
    return recordSchema.parse(JSON.parse(readFileSync(path.join(folder, RECORD_FILE), 'utf8')));
  } catch {
    return undefined;
  }
}

async function isUnchanged(file: string, recorded: z.infer<typeof fileSchema> | undefined): Promise<boolean> {
  const stats = await stat(file);
  if (stats.size !== recorded?.size) return false;
  if (recorded.executable && !isExecutable(stats) && process.platform !== 'win32') return false;
  if (stats.size > ALWAYS_HASHED_BYTES && stats.mtimeMs === recorded.mtimeMs) return true;
  return (await hashOnce(file, stats)) === recorded.sha256;
}

/** An added file is damage too: a stray dxil.dll would change which validator a compiler loads. */
export async function matchesRecord(folder: string, record: EntryRecord): Promise<boolean> {
  try {
    const names = await filesIn(folder);
    if (names.length !== Object.keys(record.files).length) return false;
    const verdicts = names.map((name) => isUnchanged(path.join(folder, name), record.files[name]));
    return (await Promise.all(verdicts)).every(Boolean);
  } catch {
    return false;
  }
}
