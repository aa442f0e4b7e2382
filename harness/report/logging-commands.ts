import { shorten } from '../support/text.js';
import type { Annotation } from './annotations.js';
import { oneLine, printable, withoutCommands } from './escape.js';

// The lines by which a program speaks to GitHub Actions and to Azure Pipelines.

/** GitHub's runner cuts a message at 4,096 characters. */
const MESSAGE_LIMIT = 4000;

type Properties = Record<string, string | number | undefined>;

function propertyList(properties: Properties, encode: (text: string) => string): string[] {
  return Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(withoutCommands(oneLine(String(value))))}`);
}

function messageOf(text: string): string {
  return withoutCommands(shorten(printable(text), MESSAGE_LIMIT));
}

export function githubAnnotation({ level, file, line, title, text }: Annotation): string {
  const properties = propertyList({ file, line, title }, (value) => value.replace(/[%:,]/g, encodeURIComponent));
  return `::${level} ${properties.join(',')}::${messageOf(text).replace(/[%\n]/g, encodeURIComponent)}\n`;
}

/** The reverse of the agent's CommandStringConvertor.Unescape. */
function encodeForAzure(text: string): string {
  return text.replace(/[%;\r\n\]]/g, (character) => (character === '%' ? '%AZP25' : encodeURIComponent(character)));
}

/** Azure has neither notices nor titles. */
export function azureAnnotation({ level, file, line, title, text }: Annotation): string {
  if (level === 'notice') return '';
  const properties = propertyList({ type: level, sourcepath: file, linenumber: line }, encodeForAzure);
  return `##vso[task.logissue ${properties.join(';')};]${encodeForAzure(messageOf(`${title}: ${text}`))}\n`;
}

/** Attaches a Markdown file to the page of the run. The agent reads one command from a line, so the path is safe. */
export function azureSummary(file: string): string {
  return `##vso[task.uploadsummary]${encodeForAzure(file)}\n`;
}
