import { createHash } from 'node:crypto';
import { PACKAGE_NAME } from '../support/package.js';
import { escapeMarkup, isWebAddress } from './escape.js';

/** Near the start of each page, by which the tool knows its own. */
export const HTML_MARK = `<meta name="generator" content="${PACKAGE_NAME}">`;

/** Text that is already HTML. Anything else is escaped on its way into a page. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(textOf).join('');
  return content === false || content === undefined ? '' : escapeMarkup(String(content));
}

/** A template whose values stay text. Its own indentation is left out. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n\s+/g, '\n') + textOf(values[index])).join(''));
}

/** It can take the focus, so that a link to it moves the keyboard there too. */
export function section(id: string, title: string, hint: string, content: Content): Markup {
  return markup`<section id="${id}" tabindex="-1" aria-labelledby="${id}-title">
    <h2 id="${id}-title">${title} <small>${hint}</small></h2>
    ${content}
  </section>`;
}

export function webLink(link: string | undefined): Content {
  return isWebAddress(link) && markup` <a href="${link}" rel="noreferrer">${link}</a>`;
}

export function htmlTable(
  header: readonly string[],
  rows: readonly (readonly Content[])[],
  firstNumber = Infinity,
): Markup {
  const kind = (column: number): string => (column < firstNumber ? 'text' : 'number');
  const head = header.map((name, column) => markup`<th scope="col" class="${kind(column)}">${name}</th>`);
  const cells = (row: readonly Content[]): Content =>
    row.map((cell, column) => markup`<td class="${kind(column)}">${cell}</td>`);
  return markup`<table class="plain">
    <thead><tr>${head}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${cells(row)}</tr>`)}</tbody>
  </table>`;
}

/** One file that needs nothing else: its policy lets it load nothing, and run only its own script. */
export function htmlDocument(page: {
  title: string;
  comment?: string;
  style: string;
  body: Content;
  script?: string;
}): string {
  const hash = page.script && createHash('sha256').update(page.script).digest('base64');
  const scripts = hash ? `'sha256-${hash}'` : "'none'";
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src ${scripts}`;
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    HTML_MARK + (page.comment ?? ''),
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    `<title>${escapeMarkup(page.title)}</title>`,
    `<style>${page.style}</style>`,
    '</head>',
    `<body>${textOf(page.body)}${page.script ? `<script type="module">${page.script}</script>` : ''}</body>`,
    '</html>\n',
  ].join('\n');
}
