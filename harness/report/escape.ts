// Control characters, what XML forbids, and the marks that reorder the text around them.
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const BEYOND_PLAIN_ASCII = /[^\n\t -~]/;
const COMMAND_PREFIX = /##(?=vso|\[)/gi;
const BUILD_ERROR = /(?<=^|[\s:])(error(?: [^\S\n]*[^: \n]*)?[^\S\n]*):(?::|[^\S\n])*/gi;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function spelledOut(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}

/** Spells out unprintable characters, as `\x1b`. Line breaks and tabs stay. */
export function printable(text: string): string {
  return BEYOND_PLAIN_ASCII.test(text) ? text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, spelledOut) : text;
}

export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', '\\n');
}

/** For the text and the quoted attributes of both HTML and XML. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

/**
 * CI runners obey `::name::` at the start of a line of the log, and `##[name]` or `##vso[name]` anywhere in it.
 * Azure's agent also raises a warning for any other `##vso`.
 */
export function withoutCommands(text: string): string {
  // Colour codes are skipped in case a runner strips them first.
  // eslint-disable-next-line no-control-regex
  return text.replace(/^((?:[^\S\n]|\x1b\[\d+m)*):(?=:)/gm, '$1\\x3a').replace(COMMAND_PREFIX, '#\\x23');
}

/** JSON that means the same, and holds nothing that a CI runner would obey. */
export function jsonForLog(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replace(COMMAND_PREFIX, '#\\u0023');
}

/** MSBuild fails a step that prints `error:` or `error CODE:`, whatever its exit status. The colon becomes a dash. */
export function withoutBuildErrors(text: string): string {
  return text.replace(BUILD_ERROR, '$1 - ');
}

export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Results may have been edited, so an address is checked again before it becomes a link. */
export function isWebAddress(link: string | undefined): link is string {
  return link !== undefined && /^https?:\/\/\S+$/i.test(link);
}
