import path from 'node:path';
import type { Command } from 'commander';
import { resolveSettings, type SourceFlags } from '../fetch/settings.js';
import { loadManifest, type Manifest } from '../manifest/manifest.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import {
  checkOutputFolder,
  removeOwnFiles,
  warnOfHeldFile,
  writeOutputFiles,
  writtenPath,
  type HeldFile,
} from '../report/output-folder.js';
import { SIGNOFF_FILES, renderSignoffMarkdown, signoffCaveats, signoffSentence } from '../report/signoff.js';
import { readAndMerge } from '../results/merge.js';
import { decideSignoff } from '../results/signoff.js';
import type { PackageAudit } from '../results/signoff/package.js';
import { ExitStatus } from '../support/exit-status.js';
import { expandWildcards } from '../support/wildcards.js';
import { addSummary } from './ci-service.js';
import { interruption } from './interruption.js';
import { DEFAULT_OUT } from './publish.js';
import { addManifestOption } from './source-options.js';

interface SignoffFlags extends SourceFlags {
  out: string;
  package?: string;
}

const HELP = `
The sign-off is refused, with exit status 1 and the reasons, when:
  - a test failed or is undecided, or a sweep is below its --min-validated;
  - the run was filtered or interrupted, or kept results from an earlier run;
  - a required validator saw nothing that this compiler made. Required are
    internal, current if there is one, and the manifest's default releases;
  - the package does not ship the binaries that were tested.
Neither --baseline nor --allow-missing in the run excuses any of these.
The document is written either way.

Example:
  dxc-backcompat signoff backcompat-results --package dxc_2025_07_14.zip`;

async function audit(target: string, manifest: Manifest): Promise<PackageAudit> {
  const { auditPackage } = await import('../audit/audit.js');
  return { ...(await auditPackage(target, manifest, interruption.signal())), path: target };
}

async function signOff(paths: string[], options: SignoffFlags): Promise<void> {
  const folder = path.resolve(options.out);
  checkOutputFolder(folder, SIGNOFF_FILES);
  // An earlier sign-off must not stand for this one if it cannot be decided.
  removeOwnFiles(folder, SIGNOFF_FILES);
  const results = readAndMerge(expandWildcards(paths));
  const manifest = loadManifest(resolveSettings(options).manifest);
  const audited = options.package === undefined ? undefined : await audit(options.package, manifest);
  const signoff = decideSignoff(results, manifest.defaultReleases, audited);
  const held: HeldFile[] = [];
  await writeOutputFiles(folder, SIGNOFF_FILES, signoff, (file) => held.push(file));
  await addSummary(writtenPath(folder, 'signoff.md', held), () => renderSignoffMarkdown(signoff));
  const lines = [
    signoffSentence(signoff),
    ...signoff.refusals.map((refusal) => `  - ${refusal.replaceAll('\n', ' ')}`),
    signoffCaveats(signoff),
    `signoff.md and signoff.html are in ${folder}.`,
  ];
  console.log(withoutCommands(lines.filter(Boolean).map(oneLine).join('\n')));
  held.forEach(warnOfHeldFile);
  process.exitCode = signoff.refusals.length > 0 ? ExitStatus.failed : ExitStatus.passed;
}

export function register(program: Command): void {
  const command = program
    .command('signoff')
    .description('write the sign-off document for a release, or refuse to')
    .argument('<results...>', 'a results.json, its folder, or a folder of shards')
    .option('--package <path>', 'audit this release folder or archive, and check that it ships the tested binaries')
    .option('--out <dir>', 'where signoff.md and signoff.html go', DEFAULT_OUT);
  addManifestOption(command).addHelpText('after', HELP).action(signOff);
}
