/** What one compiler says of a break. `unknown` is one that cannot be had, or cannot compile the shader. */
export type Answer = 'good' | 'bad' | 'unknown';

export type Conclusion<Item> =
  /** The first bad one is the last of `suspects`, or any of the unknown ones before it. */
  | { kind: 'narrowed'; lastGood: Item; suspects: Item[] }
  | { kind: 'oldest-is-bad'; oldest: Item }
  | { kind: 'newest-is-good'; newest: Item }
  | { kind: 'no-answer' };

/** Finds where good turns to bad in a list, oldest first. It asks about each item at most once, and the ends first. */
export async function findFirstBad<Item>(
  items: readonly Item[],
  ask: (item: Item) => Promise<Answer>,
): Promise<Conclusion<Item>> {
  const answers = new Map<number, Answer>();
  /** The first of these places that gives an answer. */
  const firstAnswering = async (places: number[]): Promise<number | undefined> => {
    for (const place of places) {
      if (!answers.has(place)) answers.set(place, await ask(items[place] as Item));
      if (answers.get(place) !== 'unknown') return place;
    }
    return undefined;
  };
  const all = [...items.keys()];
  let good = await firstAnswering(all);
  let bad = await firstAnswering(all.toReversed());
  if (good === undefined || bad === undefined) return { kind: 'no-answer' };
  if (answers.get(good) === 'bad') return { kind: 'oldest-is-bad', oldest: items[good] as Item };
  if (answers.get(bad) === 'good') return { kind: 'newest-is-good', newest: items[bad] as Item };
  for (;;) {
    const middle: number = (good + bad) / 2;
    const between = all.slice(good + 1, bad).sort((left, right) => Math.abs(left - middle) - Math.abs(right - middle));
    const next = await firstAnswering(between);
    if (next === undefined)
      return { kind: 'narrowed', lastGood: items[good] as Item, suspects: items.slice(good + 1, bad + 1) };
    if (answers.get(next) === 'good') good = next;
    else bad = next;
  }
}
