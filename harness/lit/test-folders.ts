import { existsSync, readdirSync, unlinkSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { orElse } from '../support/errors.js';
import type { Scratch } from '../support/scratch.js';
import { OUTPUT_FOLDER } from './substitutions.js';

/** False if the folder holds anything but plain files in its output folder. */
function tryEmptying(folder: string): boolean {
  if (!existsSync(folder)) return true;
  const [only, other] = readdirSync(folder, { withFileTypes: true });
  if (other || only?.name !== OUTPUT_FOLDER || !only.isDirectory()) return false;
  const output = path.join(folder, OUTPUT_FOLDER);
  for (const name of readdirSync(output)) unlinkSync(path.join(output, name));
  return true;
}

/** The folders that tests run in. Making and removing one costs as much as a small compile, so they are used again. */
export class TestFolders {
  private readonly empty: string[] = [];

  /** It does not exist yet, or holds nothing but an empty output folder. */
  lend(scratch: Scratch): string {
    return this.empty.pop() ?? scratch.newPath();
  }

  /** `mayReuse` is false when something may still write there. What cannot be removed goes with the run's folder. */
  takeBack(folder: string, mayReuse: boolean): void {
    if (mayReuse && orElse(() => tryEmptying(folder), false)) this.empty.push(folder);
    else rm(folder, { recursive: true, force: true }).catch(() => undefined);
  }
}
