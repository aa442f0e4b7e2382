import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../support/errors.js';
import { writeFileAtomically } from '../support/files.js';
import { readTextFile } from '../support/text.js';
import { parseYaml } from '../support/yaml-file.js';
import { SHIPPED_MANIFEST, compareReleaseNames } from './manifest.js';
import { manifestSchema } from './schema.js';

export type NewRelease = z.input<typeof manifestSchema>['releases'][number];

/** An installed package is never written to: the next installation would lose the change. */
export function checkEditable(file: string): void {
  if (file !== SHIPPED_MANIFEST || !file.split(path.sep).includes('node_modules')) return;
  throw new InputError(
    `${file} belongs to the installed package.`,
    'Copy it into your project, and name the copy with --manifest or BACKCOMPAT_MANIFEST.',
  );
}

function withRelease(text: string, file: string, release: NewRelease): string {
  // With the failsafe schema every value stays the text that it was, so none is written back in another form.
  const document = parseDocument(text, { schema: 'failsafe' });
  const releases = document.get('releases');
  if (!isSeq(releases)) throw new InputError(`${file}: releases is an alias.`, 'Write it out as a list.');
  const node = document.createNode({ ...release, preview: release.preview ? 'true' : undefined });
  for (const key of ['validatorVersion', 'shaderModel']) {
    const version = node.get(key, true);
    if (isScalar(version)) version.type = 'QUOTE_SINGLE';
  }
  const isOlder = (item: unknown): boolean =>
    isMap(item) && compareReleaseNames(String(item.get('tag')), release.tag) <= 0;
  const position = releases.items.findLastIndex(isOlder) + 1;
  node.spaceBefore = position > 0;
  releases.flow = false;
  releases.items.splice(position, 0, node);
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** Inserts a release in order of version. Comments and line endings stay, and the file is never half-written. */
export async function addRelease(file: string, release: NewRelease): Promise<void> {
  const before = readTextFile(file);
  parseYaml(before, file, manifestSchema);
  const after = withRelease(before.replaceAll('\r\n', '\n'), file, release);
  parseYaml(after, `${file} with ${release.tag} added`, manifestSchema);
  await writeFileAtomically(await realpath(file), before.includes('\r\n') ? after.replaceAll('\n', '\r\n') : after);
}
