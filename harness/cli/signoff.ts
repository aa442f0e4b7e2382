import path from 'node:path';
import type { Command } from 'commander';
import { resolveSettings, type SourceFlags } from '../fetch/settings.js';
import { loadManifest, type Manifest } from '../manifest/manifest.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { checkOutputFolder, writeOutputFiles } from '../report/output-folder.js';
import { SIGNOFF_FILES, renderSignoffMarkdown, signoffSentence } from '../report/signoff.js';
import { readAndMerge } from '../results/merge.js';
import { decideSignoff, type PackageAudit } from '../results/signoff.js';
import { ExitStatus } from '../support/exit-status.js';
import { interruption } from './interruption.js';
import { DEFAULT_OUT, addToStepSummary } from './publish.js';
import { addManifestOption } from './source-options.js';

interface SignoffOptions extends SourceFlags {
  out: string;
  package?: string;
}

const HELP = `
It refuses, with exit status 1 and the reasons, for an unexpected failure; for a missing or unproved pair among
internal, current (where there is one) and the manifest's default releases; and for filtered, interrupted or reused
results. Neither --baseline nor --allow-missing in the run excuses anything. The document is written either way.

Example:
  dxc-backcompat signoff backcompat-results --package dxc_2025_07_14.zip`;

async function audit(target: string, manifest: Manifest): Promise<PackageAudit> {
  const { auditPackage } = await import('../audit/audit.js');
  return { ...(await auditPackage(target, manifest, interruption.signal())), path: target };
}

async function signOff(paths: string[], options: SignoffOptions): Promise<void> {
  const folder = path.resolve(options.out);
  checkOutputFolder(folder, SIGNOFF_FILES);
  const results = readAndMerge(paths);
  const manifest = loadManifest(resolveSettings(options).manifest);
  const releases = manifest.defaultReleases.map((release) => release.name);
  const audited = options.package === undefined ? undefined : await audit(options.package, manifest);
  const signoff = decideSignoff(results, releases, audited);
  await writeOutputFiles(folder, SIGNOFF_FILES, signoff);
  await addToStepSummary(() => renderSignoffMarkdown(signoff));
  const lines = [
    signoffSentence(signoff),
    ...signoff.refusals.map((refusal) => `  - ${refusal.replaceAll('\n', ' ')}`),
    `signoff.md and signoff.html are in ${folder}.`,
  ];
  console.log(withoutCommands(lines.map(oneLine).join('\n')));
  process.exitCode = signoff.refusals.length > 0 ? ExitStatus.failed : ExitStatus.passed;
}

export function register(program: Command): void {
  const command = program
    .command('signoff')
    .description('write the sign-off document for a release, or refuse to')
    .argument('<results...>', 'a results.json, its folder, or a folder of shards')
    .option('--package <path>', 'audit this release folder or archive, and check that it holds the tested compiler')
    .option('--out <dir>', 'where signoff.md and signoff.html go', DEFAULT_OUT);
  addManifestOption(command).addHelpText('after', HELP).action(signOff);
}
