import { sha256 } from '../support/files.js';

const LONGEST_STEM = 100;

/** For the files of one cause. Two causes never share it, also where case is ignored. */
export function stemOf(cause: string, allCauses: readonly string[]): string {
  const plain = (id: string): string => id.replace(/[^\w+.-]|^[.-]/g, '_').slice(0, LONGEST_STEM);
  const stem = plain(cause);
  const isShared = allCauses.some((other) => other !== cause && plain(other).toLowerCase() === stem.toLowerCase());
  return isShared ? `${stem}_${sha256(cause).slice(0, 8)}` : stem;
}
