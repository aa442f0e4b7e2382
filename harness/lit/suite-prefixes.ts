import path from 'node:path';

interface Naming {
  folder: string;
  /** The folder's path, split where its prefix begins. */
  above: string[];
  shown: string[];
}

/** Whether two different files could get one name. */
function canClash(left: Naming, right: Naming): boolean {
  const shared = Math.min(left.shown.length, right.shown.length);
  const beginAlike = left.shown.slice(0, shared).join('/') === right.shown.slice(0, shared).join('/');
  return beginAlike && left.above.join('/') !== right.above.join('/');
}

/** For each folder its own name and a slash, with as many of its parents' names as make it unique. */
export function prefixesOf(folders: readonly string[]): Map<string, string> {
  const namings = [...new Set(folders)].map((folder): Naming => {
    const names = folder.split(path.sep).filter(Boolean);
    return { folder, above: names.slice(0, -1), shown: names.slice(-1) };
  });
  for (;;) {
    const clashing = namings.filter((one) => one.above.length > 0 && namings.some((other) => canClash(one, other)));
    if (clashing.length === 0) break;
    for (const { above, shown } of clashing) shown.unshift(...above.splice(-1));
  }
  return new Map(namings.map(({ folder, shown }) => [folder, shown.map((name) => `${name}/`).join('')]));
}
