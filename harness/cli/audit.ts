import type { Command } from 'commander';
import { auditPackage, describeOrigin, type AuditReport, type AuditedFile } from '../audit/audit.js';
import { resolveSettings, type SourceFlags } from '../fetch/settings.js';
import { loadManifest } from '../manifest/manifest.js';
import { jsonForLog, withoutCommands } from '../report/escape.js';
import { InputError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { interruption } from './interruption.js';
import { addManifestOption } from './source-options.js';

const HELP = `
Binaries are identified by hash, content and version resource, whatever their
names. None of them is run.
Exit status 1 means that a validator is not, or cannot be shown to be, from the
same release as the compiler beside it.

Example:
  dxc-backcompat audit dxc_2025_07_14.zip`;

function verdictOf({ compilers, validators, problems }: AuditReport): string[] {
  if (problems.length > 0) return problems.map((problem) => `FAIL: ${problem}`);
  if (validators.length === 0) return ['The package holds no validator.'];
  if (compilers.length === 0) return ['The package holds no compiler, so nothing was compared.'];
  return ['Every validator is from the same release as the compiler beside it.'];
}

function formatReport(report: AuditReport): string {
  const describe = (role: string, file: AuditedFile): string[] => [
    `${role} ${file.path}: ${describeOrigin(file)}`,
    `  sha256 ${file.sha256}`,
  ];
  const lines = [
    ...report.compilers.flatMap((file) => describe('compiler', file)),
    ...report.validators.flatMap((file) => describe('validator', file)),
    `package sha256 ${report.sha256}${report.isFolder ? ' (of the list of its files)' : ''}`,
    '',
    ...verdictOf(report),
  ];
  // A file's name may hold a line break or a terminal's escape code.
  return withoutCommands(lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n'));
}

async function audit(target: string, options: SourceFlags & { json?: boolean }): Promise<void> {
  const report = await auditPackage(target, loadManifest(resolveSettings(options).manifest), interruption.signal());
  if (report.compilers.length + report.validators.length + report.problems.length === 0) {
    throw new InputError(`${target} holds no DXC compiler and no validator.`, "Give a release's folder or archive.");
  }
  console.log(options.json ? jsonForLog(report) : formatReport(report));
  if (report.problems.length > 0) process.exitCode = ExitStatus.failed;
}

export function register(program: Command): void {
  const command = program
    .command('audit')
    .description('check that the validators in a package are from the same release as its compiler')
    .argument('<path>', 'a folder, a zip or a tar.gz')
    .option('--json', 'print JSON instead of text');
  addManifestOption(command).addHelpText('after', HELP).action(audit);
}
