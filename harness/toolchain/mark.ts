import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Scratch } from '../support/scratch.js';
import { COMPLAINT } from './probe.js';

export interface MarkedCopy {
  file: string;
  /** What this copy, and no other library, says of the invalid probe shader. */
  mark: string;
}

/**
 * A temporary copy of a validator in which one message is replaced. Versions cannot show which library a compiler
 * used when two report the same one; a message that exists in one file only can.
 */
export async function markCopy(library: string, scratch: Scratch): Promise<MarkedCopy | undefined> {
  const bytes = await readFile(library);
  const mark = randomUUID().padEnd(COMPLAINT.length, '.');
  let position = bytes.indexOf(COMPLAINT);
  if (position < 0) return undefined;
  for (; position >= 0; position = bytes.indexOf(COMPLAINT, position)) bytes.write(mark, position, COMPLAINT.length);
  const file = path.join(scratch.newFolder(), path.basename(library));
  await writeFile(file, bytes);
  return { file, mark };
}
