import { withoutHint } from '../explain/rule-id.js';

const ERROR_LABEL = 'error: ';
const POINTS_ONWARD = /See other errors for details\.?$/;

// The name of a container part tells one cause from another, so it stays.
const QUOTED = /(?<kept>\b(?:part|mismatch for|In) '[^'\n]{1,60}')|(?<!\w)'[^'\n]*'|"[^"\n]*"/g;
const RESOURCE_NAME = /\b([Rr]esource) \S+ (with base)/g;
const NUMBER = /^(?:0x[\da-f]+|\d+(?:\.\d+)*)$/i;
const WORD = /[\w$@?\\/]+(?:[.:-][\w$@?\\/]+)*/g;
const LOOKS_LIKE_NAME = /[_$@?\\]|^\/|\w\.\w\w|^[a-z]+[A-Z\d]/;

export function messageLines(message: string | undefined): string[] {
  return (message ?? '')
    .split(/\r?\n|\r/)
    .map((line) => line.trim())
    .filter(Boolean);
}

export function saysSomething(line: string): boolean {
  return /[\p{L}\p{N}]/u.test(line);
}

/** Drops `file:3:7: error: ` and `Function: main: error: `, which differ from machine to machine and test to test. */
export function withoutLocation(line: string): string {
  const label = line.indexOf(ERROR_LABEL);
  return (label < 0 ? '' : line.slice(label + ERROR_LABEL.length).trim()) || line;
}

function generaliseWord(word: string): string {
  if (NUMBER.test(word)) return 'N';
  return LOOKS_LIKE_NAME.test(word) && !word.startsWith('SV_') ? '…' : word;
}

/** One line of a message with its place, numbers and names taken out. */
export function generalise(line: string): string {
  return withoutLocation(line)
    .replace(QUOTED, (_, kept: string | undefined) => kept ?? "'…'")
    .replace(RESOURCE_NAME, '$1 … $2')
    .replace(WORD, generaliseWord)
    .replace(/\s+/g, ' ');
}

/** The first error, as later ones mostly follow from it; one that points onward takes the next along. */
function leadingError(message: string | undefined, reword: (line: string) => string): string {
  const [first = 'No message was recorded.', ...rest] = messageLines(message);
  if (!POINTS_ONWARD.test(first)) return reword(first);
  const detail = rest.find((line) => !POINTS_ONWARD.test(line));
  return [first.replace(POINTS_ONWARD, '').trimEnd(), ...(detail ? [detail] : [])].map(reword).join(' ');
}

/** What messages with one cause have in common. */
export function causeOf(message: string | undefined): string {
  return leadingError(message, generalise);
}

/** Names messages that share a cause. Numbers and names are taken out only where the messages differ in them. */
export function titleOf(messages: readonly (string | undefined)[]): string {
  const [first, ...others] = new Set(
    messages.map((message) => leadingError(message, (line) => withoutHint(withoutLocation(line)))),
  );
  return first !== undefined && others.length === 0 ? first : causeOf(messages[0]);
}
