import { DOMParser, type Element } from '@xmldom/xmldom';
import { messageOf } from '../../../support/errors.js';
import { Depth, ReadError } from '../../limits.js';
import type { Site } from '../command.js';

/** An element. MSBuild ignores the case of most names, so `key` and the attributes' names are in lower case. */
export interface XmlNode extends Site {
  key: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  text: string;
}

function nodeOf(element: Element, file: string, depth: Depth): XmlNode {
  const elements = [...element.childNodes].filter((child): child is Element => child.nodeType === child.ELEMENT_NODE);
  const attributes = [...element.attributes].map(({ name, value }) => [name.toLowerCase(), value] as const);
  return {
    file,
    line: element.lineNumber ?? 1,
    key: element.tagName.toLowerCase(),
    attributes: Object.fromEntries(attributes),
    children: depth.inside(() => elements.map((child) => nodeOf(child, file, depth))),
    text: elements.length === 0 ? (element.textContent ?? '') : '',
  };
}

export function parseProject(file: string, text: string): XmlNode {
  // MSBuild itself refuses these, and they are how a small file is made to expand without end, or to read another.
  if (/<!ENTITY\s/.test(text)) throw new ReadError('it declares XML entities, of which none is allowed');
  let root: Element | null;
  try {
    const onError = (level: string, message: string): void => {
      if (level !== 'warning') throw new ReadError(message);
    };
    root = new DOMParser({ onError }).parseFromString(text.trimStart(), 'text/xml').documentElement;
  } catch (error) {
    const cause = /"([^]*)" caused/.exec(messageOf(error))?.[1] ?? messageOf(error);
    throw new ReadError(`it is not well-formed XML (${cause.split('\n')[0]?.slice(0, 200)})`);
  }
  if (!root) throw new ReadError('it holds no XML element');
  return nodeOf(root, file, new Depth());
}
