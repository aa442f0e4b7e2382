import { randomUUID } from 'node:crypto';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { Parser, type ReadEntry } from 'tar';
import { LIMITS } from '../../support/limits.js';
import { Budget, type UnpackOptions, type Unpacked } from './budget.js';

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

function targetOf(entry: ReadEntry, name: string): string | undefined {
  if (entry.linkpath === undefined) return undefined;
  if (entry.type === 'Link') return path.posix.normalize(entry.linkpath);
  return entry.type === 'SymbolicLink' ? path.posix.join(path.posix.dirname(name), entry.linkpath) : undefined;
}

/** No link is ever made: one that leads to an unpacked entry becomes another name for it, and the rest are dropped. */
function resolveLinks(links: ReadonlyMap<string, string>, unpacked: Unpacked): Unpacked {
  const files = new Map(unpacked.map(({ name, file }) => [name, file]));
  return [...links.keys()].flatMap((name) => {
    let target = name;
    for (let hops = 0; hops < LIMITS.nestingDepth && links.has(target); hops++) target = links.get(target) ?? target;
    const file = files.get(target);
    return file ? [{ name, file }] : [];
  });
}

export async function unpackTar(archive: string, folder: string, options: UnpackOptions): Promise<Unpacked> {
  const budget = options.budget ?? new Budget();
  const unpacked: Unpacked = [];
  const links = new Map<string, string>();
  let descriptor: number | undefined;
  let failure: Error | undefined;

  const closeFile = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  // The parser calls back from inside its decompressor, which would disguise an exception as its own.
  const guarded = (step: () => void): void => {
    try {
      if (!failure) step();
    } catch (error) {
      failure = error as Error;
    }
  };
  const take = (entry: ReadEntry): void => {
    closeFile();
    const name = budget.admit(entry.path, entry.size);
    if (!options.wanted(name)) return;
    const target = targetOf(entry, name);
    if (target) links.set(name, target);
    if (!FILE_TYPES.includes(entry.type)) return;
    const file = path.join(folder, randomUUID());
    const opened = (descriptor = openSync(file, 'wx'));
    entry.on('data', (chunk: Buffer) => guarded(() => writeFileSync(opened, chunk)));
    unpacked.push({ name, file });
  };

  const parser = new Parser({ strict: true });
  parser.on('error', (error: Error) => (failure ??= error));
  parser.on('ignoredEntry', (entry: ReadEntry) => guarded(() => void budget.admit(entry.path, entry.size)));
  parser.on('entry', (entry: ReadEntry) => {
    guarded(() => take(entry));
    entry.resume();
  });
  const handle = await open(archive);
  try {
    // Every listener above is synchronous, so a chunk is wholly dealt with when `write` returns.
    for await (const chunk of handle.createReadStream()) {
      options.signal?.throwIfAborted();
      parser.write(chunk as Buffer);
      if (failure) break;
    }
    if (!failure) parser.end();
  } finally {
    // A stream closes its file only some time after it is left, and Windows cannot delete an open file.
    await handle.close();
    closeFile();
  }
  if (failure) throw failure;
  return [...unpacked, ...resolveLinks(links, unpacked)];
}
