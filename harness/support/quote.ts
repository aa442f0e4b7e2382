export type Shell = 'posix' | 'cmd' | 'powershell';

const PLAIN_WORD = /^[\w@+=:,./-]+$/;
const PLAIN_WINDOWS_WORD = /^[\w+=:./\\-]+$/;
/** PowerShell splits `-Fo.out` in two, and swallows `--`. */
const SPOILT_BY_POWERSHELL = /^(--$|-[^-].*[.:])/;
/** What cmd.exe and PowerShell read differently between double quotes. A last `$` is plain in both. */
const READ_DIFFERENTLY = /["`“”„]|\$.|%.*%|\\$/s;

/** PowerShell adds the user's own folder of modules to this variable, and cmd.exe has only the system's. */
function isStartedFromPowerShell(): boolean {
  return /\\(Documents|Users)\\[^;]*PowerShell\\Modules/i.test(process.env.PSModulePath ?? '');
}

/** The shell into which a command is likely to be pasted. */
export function shellOf(platform: NodeJS.Platform = process.platform): Shell {
  if (platform !== 'win32') return 'posix';
  return isStartedFromPowerShell() ? 'powershell' : 'cmd';
}

function quoteForCmd(word: string): string {
  // The program halves the backslashes before a quote. A doubled quote keeps cmd.exe inside the quotes.
  const quote = (text: string): string => `"${text.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
  // cmd.exe expands %NAME% even between quotes, but leaves %"NAME"% alone, as no variable has such a name.
  return /%.*%/s.test(word) ? word.split('%').map(quote).join('%') : quote(word);
}

/** PowerShell also ends a single-quoted string at a typographic quote. */
function quoteForPowerShell(word: string): string {
  return `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
}

/**
 * Quotes one word for the shell of the platform. On Windows nearly every word has a form that cmd.exe and PowerShell
 * read alike; any other is written for the one that started this process.
 */
export function quoteWord(word: string, platform: NodeJS.Platform = process.platform): string {
  const shell = shellOf(platform);
  if (shell === 'posix') return PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
  if (PLAIN_WINDOWS_WORD.test(word) && !SPOILT_BY_POWERSHELL.test(word)) return word;
  return shell === 'powershell' && READ_DIFFERENTLY.test(word) ? quoteForPowerShell(word) : quoteForCmd(word);
}

/** A command line that can be pasted: no word of it becomes shell syntax. */
export function quoteCommand(words: readonly string[], platform: NodeJS.Platform = process.platform): string {
  const line = words.map((word) => quoteWord(word, platform)).join(' ');
  // PowerShell takes a line that begins with a quote for a string.
  return shellOf(platform) === 'powershell' && /^["']/.test(line) ? `& ${line}` : line;
}

/** A command line that runs `line` in `folder`. In cmd.exe `cd` does not change the drive, and `;` joins nothing. */
export function inFolder(folder: string, line: string, platform: NodeJS.Platform = process.platform): string {
  const place = quoteWord(folder, platform);
  return shellOf(platform) === 'cmd' ? `cd /d ${place} && ${line}` : `cd ${place}; ${line}`;
}
