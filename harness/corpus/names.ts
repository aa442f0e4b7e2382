import { sha256 } from '../support/files.js';

const LONGEST_LABEL = 200;

/** `file [words]`, for one of several shaders in a file. It depends on neither the line nor the other shaders. */
export function labelled(name: string, words: readonly string[]): string {
  const label = words.map((word) => (/^[^\s\p{Cc}]+$/u.test(word) ? word : JSON.stringify(word))).join(' ');
  if (label.length <= LONGEST_LABEL) return `${name} [${label}]`;
  return `${name} [${[...label].slice(0, LONGEST_LABEL - 20).join('')}... ${sha256(label).slice(0, 12)}]`;
}

/** Numbers the rare names that are still equal, such as those of two entries of one blob with the same defines. */
export function withUniqueNames<Named extends { name: string }>(items: readonly Named[]): Named[] {
  const taken = new Set(items.map(({ name }) => name));
  const lastNumbers = new Map<string, number>();
  return items.map((item) => {
    let number = (lastNumbers.get(item.name) ?? 0) + 1;
    while (number > 1 && taken.has(`${item.name} #${number}`)) number++;
    lastNumbers.set(item.name, number);
    return number === 1 ? item : { ...item, name: `${item.name} #${number}` };
  });
}
