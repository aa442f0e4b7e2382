/** FileCheck compares bytes. Its texts are therefore byte strings: one character for each byte. */
export interface Source {
  name: string;
  text: string;
}

export interface Place {
  source: Source;
  offset: number;
}

export const STANDARD_INPUT_NAME = '<stdin>';

export function toByteString(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function fromByteString(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

/** CRLF becomes LF, and unless whitespace is strict a run of spaces and tabs becomes one space. */
export function canonicalize(text: string, strictWhitespace: boolean): string {
  const lines = text.replaceAll('\r\n', '\n');
  return strictWhitespace ? lines : lines.replace(/[ \t]{2,}|\t/g, ' ');
}

export function countNewlines(text: string, from: number, to: number): number {
  const range = text.slice(from, to);
  let count = 0;
  for (let found = range.indexOf('\n'); found >= 0; found = range.indexOf('\n', found + 1)) count++;
  return count;
}

export function lineOf({ source, offset }: Place): number {
  return countNewlines(source.text, 0, offset) + 1;
}

/** A lone carriage return ends a line too. */
export function endOfLine(text: string, from: number): number {
  const lineBreak = /[\n\r]/g;
  lineBreak.lastIndex = from;
  return lineBreak.exec(text)?.index ?? text.length;
}
