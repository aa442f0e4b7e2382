import { TARGET_TRIPLE, holds, parseCondition } from './conditions.js';
import type { Requirements } from './directives.js';

/** A feature's exact name comes first: that is all DXC's lit knows, and a name may look like an expression. */
function isMet(entry: string, features: ReadonlySet<string>, triple?: string): boolean {
  return features.has(entry) || holds(parseCondition(entry), features, triple);
}

/** Why REQUIRES or UNSUPPORTED rules the test out, if they do. */
export function reasonToSkip(
  { requires, unsupported }: Requirements,
  features: ReadonlySet<string>,
): string | undefined {
  const missing = requires.filter((entry) => !isMet(entry, features));
  if (missing.length > 0) return `requires ${missing.map((entry) => entry || "''").join(', ')}`;
  const present = unsupported.filter((entry) => isMet(entry, features));
  return present.length > 0 ? `unsupported with ${present.join(', ')}` : undefined;
}

/** The XFAIL entries that apply. */
export function expectedFailures({ xfail }: Requirements, features: ReadonlySet<string>): string[] {
  return xfail.filter((entry) => entry === '*' || isMet(entry, features, TARGET_TRIPLE));
}
