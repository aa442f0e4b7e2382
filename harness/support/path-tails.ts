import path from 'node:path';
import { remember } from './once.js';

interface Naming {
  /** The path, split where its tail begins. */
  above: string[];
  shown: string[];
}

/** Two tails clash when they are `equal`, or, for folders whose files are named below them, also when `nested`. */
type Clash = 'equal' | 'nested';

function clashingOf(namings: readonly Naming[], clash: Clash): Set<Naming> {
  const byTail = new Map<string, Naming[]>();
  for (const naming of namings) remember(byTail, naming.shown.join('/'), () => []).push(naming);
  const clashing = new Set([...byTail.values()].filter((alike) => alike.length > 1).flat());
  for (const naming of clash === 'nested' ? namings : []) {
    const starts = naming.shown.flatMap((_, length) => byTail.get(naming.shown.slice(0, length).join('/')) ?? []);
    // A folder that really lies within the other gives its files the same names as that one does.
    for (const other of starts) if (other.above.join('/') !== naming.above.join('/')) clashing.add(other).add(naming);
  }
  return clashing;
}

/** For each path its own name, with as many of its parents' names as it takes to tell it from the others. */
export function shortestTails(paths: readonly string[], clash: Clash): Map<string, string[]> {
  const namings = new Map(
    paths.map((file): [string, Naming] => {
      const names = file.split(path.sep).filter(Boolean);
      return [file, { above: names.slice(0, -1), shown: names.slice(-1) }];
    }),
  );
  for (;;) {
    const growing = [...clashingOf([...namings.values()], clash)].filter(({ above }) => above.length > 0);
    if (growing.length === 0) return new Map([...namings].map(([file, { shown }]) => [file, shown]));
    for (const { above, shown } of growing) shown.unshift(...above.splice(-1));
  }
}

/** For each folder, what the names of the files below it begin with. */
export function prefixesOf(folders: readonly string[]): Map<string, string> {
  const tails = [...shortestTails(folders, 'nested')];
  return new Map(tails.map(([folder, tail]) => [folder, tail.map((name) => `${name}/`).join('')]));
}
