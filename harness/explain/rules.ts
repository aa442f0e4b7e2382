import { partWithTitle } from '../dxc/parts/checked-parts.js';
import type { ValidatorError } from '../dxc/rejection.js';
import { fromGuestPath } from '../host/platform.js';
import { remember } from '../support/once.js';
import { abridged, indented, type Fault } from './fault.js';
import { ruleId, withoutHint } from './rule-id.js';

const MOST_PLACES = 4;

/** These only announce the errors that come with them. */
const ANNOUNCEMENT = /See other errors for details|^Root Signature in DXIL container is not compatible/;

const PART_RULES: [RegExp, fault: string][] = [
  [/^Missing part '(.*)' required/, 'missing'],
  [/^Unknown part '(.*)' found/, 'unknown'],
  [/^More than one container part '(.*)'/, 'repeated'],
];

function idOf({ rule }: ValidatorError): string {
  for (const [pattern, fault] of PART_RULES) {
    const title = pattern.exec(rule)?.[1];
    if (title) return `container/${fault}-part/${partWithTitle(title) ?? title.replace(/[^a-z0-9]/gi, '')}`;
  }
  return `rule/${ruleId(rule)}`;
}

const AT_INSTRUCTION = /^at '(.*)' in block '.*' of function '(.*)'\.$/;

/** `\x01?name@@YAXXZ` is the function `name`. */
const unmangled = (name: string): string => /^\W*01\?(\w+)@|^\W*\?(\w+)@/.exec(name)?.slice(1).join('') ?? name;

/** Where the validator met the error, as far as it says. A compiler under Wine records its files on drive Z. */
function placesOf({ function: named, location, notes }: ValidatorError): string[] {
  const texts = notes.map(withoutHint);
  const [, instruction, holder] = texts.map((note) => AT_INSTRUCTION.exec(note)).find(Boolean) ?? [];
  const name = named ?? holder;
  const place = [
    name && `in the function ${abridged(unmangled(name))}`,
    location &&
      `at ${[fromGuestPath('windows', location.file), location.line, location.column].filter(Boolean).join(':')}`,
  ].filter(Boolean);
  const sentence = `${place.join(', ')}${instruction ? `: ${abridged(instruction)}` : ''}`;
  return [...(place.length > 0 ? [sentence] : []), ...texts.filter((note) => !AT_INSTRUCTION.test(note)).map(abridged)];
}

/** One fault for each rule, however often it is broken. */
export function ruleFaults(errors: readonly ValidatorError[]): Fault[] {
  const byId = new Map<string, ValidatorError[]>();
  for (const error of errors) remember(byId, idOf(error), () => []).push(error);
  const hasDetails = errors.some(({ rule }) => !ANNOUNCEMENT.test(rule));
  return [...byId].map(([id, group]) => {
    const [first = '', ...others] = new Set(group.map(({ rule }) => withoutHint(rule)));
    const details = [...new Set([...group.flatMap(placesOf), ...others.map((rule) => `Also: ${abridged(rule)}`)])];
    return {
      ids: hasDetails && ANNOUNCEMENT.test(first) ? [] : [id],
      lines: [`The validator says: ${first.slice(0, 1000)}`, ...indented(details, MOST_PLACES)],
    };
  });
}
