import { PACKAGE_NAME } from '../support/package.js';
import { oneLine, printable } from './escape.js';

/** The first line of each Markdown file, by which the tool knows its own. */
export const MARKDOWN_MARK = `<!-- Written by ${PACKAGE_NAME} -->`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Text that stays text in a paragraph, a heading, a list item or a table cell. */
export function escapeMarkdown(text: string): string {
  return oneLine(text.trim())
    .replace(/[\\`*_[\]|~$#]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character] ?? character)
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

export function codeBlock(text: string, language = 'text'): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${printable(text)}\n${fence}`;
}

export function bulletList(items: readonly string[]): string {
  return items.map((item) => `- ${escapeMarkdown(item)}`).join('\n');
}

/** The columns from `firstNumber` on are set flush right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[], firstNumber = Infinity): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rule = header.map((_, column) => (column < firstNumber ? '---' : '--:'));
  return [header.map(escapeMarkdown), rule, ...rows.map((row) => row.map(escapeMarkdown))].map(line).join('\n');
}
