import { htmlTable, markup, type Content } from '../html.js';
import { bulletList, codeBlock, escapeMarkdown, table } from '../markdown.js';

/** The document is written once, in these, so that its two forms cannot differ. */
export type Block =
  | { kind: 'title' | 'verdict' | 'heading' | 'text' | 'code'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'table'; header: string[]; rows: string[][]; firstNumber?: number };

/** Nothing where there is nothing to say. */
export function section(heading: string, ...blocks: Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'heading', text: heading }, ...blocks] : [];
}

export function listIfAny(items: readonly (string | false | undefined)[]): Block[] {
  const present = items.filter((item) => typeof item === 'string');
  return present.length > 0 ? [{ kind: 'list', items: present }] : [];
}

export function tableOr(empty: string, header: string[], rows: string[][]): Block {
  return rows.length > 0 ? { kind: 'table', header, rows } : { kind: 'text', text: empty };
}

export function asMarkdown(block: Block): string {
  if (block.kind === 'list') return bulletList(block.items);
  if (block.kind === 'table') return table(block.header, block.rows, block.firstNumber);
  if (block.kind === 'code') return codeBlock(block.text);
  const text = escapeMarkdown(block.text);
  return { title: `# ${text}`, heading: `## ${text}`, verdict: `**${text}**`, text }[block.kind];
}

export function asHtml(block: Block): Content {
  switch (block.kind) {
    case 'title':
      return markup`<h1>${block.text}</h1>`;
    case 'heading':
      return markup`<h2>${block.text}</h2>`;
    case 'verdict':
    case 'text':
      return markup`<p class="${block.kind}">${block.text}</p>`;
    case 'code':
      return markup`<pre>${block.text}</pre>`;
    case 'list':
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case 'table':
      return htmlTable(block.header, block.rows, block.firstNumber);
  }
}
