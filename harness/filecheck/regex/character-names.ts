/** POSIX's classes in the C locale, except that NUL is no control character to DXC. */
export const CHARACTER_CLASSES = new Map<string, RegExp>([
  ['alnum', /[A-Za-z0-9]/],
  ['alpha', /[A-Za-z]/],
  ['blank', /[ \t]/],
  ['cntrl', /[^\0 -~\x80-\xff]/],
  ['digit', /[0-9]/],
  ['graph', /[!-~]/],
  ['lower', /[a-z]/],
  ['print', /[ -~]/],
  ['punct', /[!-/:-@[-`{-~]/],
  ['space', /[ \t-\r]/],
  ['upper', /[A-Z]/],
  ['xdigit', /[0-9A-Fa-f]/],
]);

// POSIX's names for characters, as runs in ASCII order from the first one given. A slash parts synonyms.
const NAME_RUNS: Record<string, string> = {
  '\0': `NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed
    CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US`,
  ' ': `space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe
    left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus`,
  '0': 'zero one two three four five six seven eight nine',
  ':': 'colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at',
  '[': `left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent
    underscore/low-line grave-accent`,
  '{': 'left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL',
};

/** The byte that `[.name.]` or `[=name=]` stands for. */
export function byteNamed(name: string): number | undefined {
  if (name.length === 1) return name.charCodeAt(0);
  for (const [first, run] of Object.entries(NAME_RUNS)) {
    const offset = run.split(/\s+/).findIndex((synonyms) => synonyms.split('/').includes(name));
    if (offset >= 0) return first.charCodeAt(0) + offset;
  }
  return undefined;
}
