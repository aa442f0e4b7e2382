/** Why Direct3D may refuse a container that is valid, after INF-0004 in microsoft/hlsl-specs. */
export type HashFault = 'unsigned' | 'bypass' | 'preview' | 'stale';

/** These hashes are one byte, repeated. */
const FIXED_HASHES = ['unsigned', 'bypass', 'preview'] as const;

const hashOf = (container: Buffer): Buffer => container.subarray(4, 20);

function fixedHashOf(container: Buffer): HashFault | undefined {
  return FIXED_HASHES.find((_, filling) => hashOf(container).every((byte) => byte === filling));
}

/** `signed` is the same container, as a validator handed it back. */
export function hashFaultOf(container: Buffer, signed: Buffer): HashFault | undefined {
  const isStale = !fixedHashOf(signed) && !hashOf(signed).equals(hashOf(container));
  return fixedHashOf(container) ?? (isStale ? 'stale' : undefined);
}
