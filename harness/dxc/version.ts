/** A validator version or a shader model, written `major.minor`. It stays text, so 1.10 is never read as 1.1. */
export type Version = string;

/** Compares dotted numbers of any length, part by part. */
export function compareVersions(left: string, right: string): number {
  const leftParts = left.split('.').map(Number);
  const rightParts = right.split('.').map(Number);
  for (let index = 0; index < Math.max(leftParts.length, rightParts.length); index++) {
    const difference = (leftParts[index] ?? 0) - (rightParts[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function lowerVersion(left: Version, right: Version): Version {
  return compareVersions(left, right) <= 0 ? left : right;
}

export function minorOf(version: Version): number {
  return Number(version.split('.')[1] ?? 0);
}

/** Validator 1.N is the first to know shader model 6.N. */
export function shaderModelOf(validatorVersion: Version): Version {
  return `6.${minorOf(validatorVersion)}`;
}
