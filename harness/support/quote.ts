const PLAIN_WORD = /^[\w@+=:,./-]+$/;
const PLAIN_WINDOWS_WORD = /^[\w+=:./\\-]+$/;

/** Quotes one word for a POSIX shell, or for PowerShell on Windows. */
export function quoteWord(word: string, platform: NodeJS.Platform = process.platform): string {
  if (platform === 'win32') {
    // PowerShell also ends a single-quoted string at a typographic quote.
    return PLAIN_WINDOWS_WORD.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
  }
  return PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** A command line that can be pasted: no word of it becomes shell syntax. */
export function quoteCommand(words: readonly string[], platform: NodeJS.Platform = process.platform): string {
  return words.map((word) => quoteWord(word, platform)).join(' ');
}
