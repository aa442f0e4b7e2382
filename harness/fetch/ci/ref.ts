import { InputError } from '../../support/errors.js';

/** A build of DXC's own CI, as `--dxc` names it. */
export interface CiRef {
  name: string;
  /** A commit's hash or its beginning, in lower case. Absent for the newest build of main. */
  commit?: string;
}

/** Gives nothing for a selector of another kind. */
export function parseCiRef(selector: string): CiRef | undefined {
  if (!selector.startsWith('ci:')) return undefined;
  const ref = selector.slice('ci:'.length);
  if (ref === 'main') return { name: selector };
  if (/^[\da-f]{7,40}$/i.test(ref)) return { name: selector, commit: ref.toLowerCase() };
  throw new InputError(
    `"${selector}" names no build of DXC's CI.`,
    'Write ci:main, or ci: and 7 to 40 hexadecimal digits of a commit.',
  );
}
