import { isContainer } from '../dxc/container.js';
import { orElse } from '../support/errors.js';
import { isFile, sha256 } from '../support/files.js';
import { mapWithPauses } from '../support/pauses.js';
import { LIMITS } from '../support/limits.js';
import { remember } from '../support/once.js';
import { readBoundedFile } from '../support/text.js';

interface Hashes {
  exact: string;
  /** Git on Windows checks text out with other line endings, which must not make it another suite. */
  portable: string;
}

const CARRIAGE_RETURN = 0x0d;

function hashesOf(bytes: Buffer): Hashes {
  const exact = sha256(bytes);
  if (bytes.length > LIMITS.textFileBytes || isContainer(bytes) || !bytes.includes(CARRIAGE_RETURN))
    return { exact, portable: exact };
  return { exact, portable: sha256(Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')) };
}

/** The SHA-256 of files as one run first saw them. */
export class FileHashes {
  private readonly hashes = new Map<string, Hashes | undefined>();

  /** Null when there is no such file. */
  of(file: string): string | null {
    return this.read(file)?.exact ?? null;
  }

  /** The same on every machine. */
  portable(file: string): string {
    return this.read(file)?.portable ?? 'unreadable';
  }

  /** Takes a file that has just been read for another purpose. */
  readonly see = (file: string, bytes: Buffer): void => void remember(this.hashes, file, () => hashesOf(bytes));

  /** The same on every machine. It gives way as it goes, so that it fills the wait for the compilers to start. */
  async digest(tests: readonly { name: string; file: string }[]): Promise<string> {
    const parts = await mapWithPauses(tests, ({ name, file }) => `${name}\0${this.portable(file)}\0`);
    return sha256(parts.join(''));
  }

  private read(file: string): Hashes | undefined {
    return remember(this.hashes, file, () => {
      const bytes = isFile(file)
        ? orElse(() => readBoundedFile(file, LIMITS.containerFileBytes), undefined)
        : undefined;
      return bytes && hashesOf(bytes);
    });
  }
}
