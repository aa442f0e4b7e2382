const MIB = 1024 * 1024;
const GIB = 1024 * MIB;

/** Every limit of the tool. Each is well above real use; docs/limits.md explains them. */
export const LIMITS = {
  archiveBytes: 2 * GIB,
  archiveEntries: 100_000,
  unpackedBytes: 8 * GIB,
  textFileBytes: 16 * MIB,
  containerFileBytes: 512 * MIB,
  commandOutputBytes: 64 * MIB,
  recordedOutputCharacters: 8_000,
  permutationsPerLine: 65_536,
  yamlAliases: 100,
  nestingDepth: 64,
  patternMilliseconds: 10_000,
} as const;

export function formatBytes(bytes: number): string {
  if (bytes >= GIB) return `${(bytes / GIB).toFixed(1)} GiB`;
  return bytes >= MIB ? `${(bytes / MIB).toFixed(1)} MiB` : `${bytes} bytes`;
}
