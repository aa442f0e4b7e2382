/** Why a source did not deliver, or why an archive was refused: a clause that ends a sentence made by the caller. */
export class Refusal extends Error {}

/** Whether the error comes from this machine's disk, which no other source and no retry would mend. */
export function isDiskFault(error: unknown): boolean {
  if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) return false;
  const isOfFile = ['open', 'write', 'mkdir', 'copyfile', 'close'].includes(String(error.syscall));
  return isOfFile && ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EACCES', 'EPERM'].includes(String(error.code));
}
