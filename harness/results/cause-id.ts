/** One rejection can show several faults. Its cause then joins their ids with commas. */
export function idsOf(cause: string): string[] {
  return cause.split(',').map((id) => id.trim());
}

/** A part that could not be explained has a bare id such as `part/RDAT`, which says nothing of what differs. */
export function isBare(id: string): boolean {
  return /^part\/[^/*]+$/.test(id);
}

/** One id is bare, and the other is a longer one for the same part. */
export function mayBeSame(left: string, right: string): boolean {
  return (isBare(left) && right.startsWith(`${left}/`)) || (isBare(right) && left.startsWith(`${right}/`));
}

/** Whether each fault of `cause` is one that the same cell had before. */
export function isAmong(cause: string, earlier: readonly string[]): boolean {
  const before = earlier.flatMap(idsOf);
  return idsOf(cause).every((id) => before.some((other) => id === other || mayBeSame(id, other)));
}
