import { InvalidArgumentError, type Command } from 'commander';
import type { PinChoices, Pinner } from '../pin/pin.js';
import { resolveSettings, type SourceFlags } from '../fetch/settings.js';
import { loadManifest } from '../manifest/manifest.js';
import { InputError } from '../support/errors.js';
import { ExitStatus } from '../support/exit-status.js';
import { plural } from '../support/text.js';
import { collect } from './repeatable.js';
import { addManifestOption, storeHooks } from './source-options.js';

type PinFlags = SourceFlags & PinChoices & { check?: boolean };

const HELP = `
The release's archives are downloaded and hashed. The manifest keeps its
comments and its default validators.
GH_TOKEN or GITHUB_TOKEN, if set, raises GitHub's rate limit; it goes to the
API's host only.

Examples:
  dxc-backcompat pin v1.9.2609
  dxc-backcompat pin --check`;

function parseVersion(text: string): string {
  if (/^\d+\.\d+$/.test(text)) return text;
  throw new InvalidArgumentError('Write it as major.minor.');
}

async function check(pinner: Pinner, file: string): Promise<void> {
  const tags = await pinner.unpinned();
  if (tags.length === 0) return console.error(`${file} pins every new release.`);
  // Standard output holds the tags alone, for scripts.
  console.log(tags.map((tag) => tag.replace(/[^\w.+/-]/g, '?')).join('\n'));
  console.error(`${file} lacks ${plural(tags.length, 'release')}. Add each with "pin TAG", or to its ignoredTags.`);
  process.exitCode = ExitStatus.failed;
}

async function add(pinner: Pinner, file: string, tag: string, options: PinFlags): Promise<void> {
  const release = await pinner.pin(tag, options);
  if (!release) return console.log(`${tag} is already pinned in ${file}.`);
  console.log(`Pinned ${release.tag}${release.preview ? ', a preview,' : ''} in ${file}.`);
  for (const asset of Object.values(release.assets)) console.log(`  ${asset.name}  sha256 ${asset.sha256}`);
  console.log(`  validator ${release.validatorVersion}, shader model ${release.shaderModel}`);
  if (!options.validatorVersion || !options.shaderModel) {
    console.log('Check these two against the release notes: what you did not give was taken from the tag.');
  }
  console.log('To test against it by default, add it to defaults.validators.');
}

async function pin(tag: string | undefined, options: PinFlags): Promise<void> {
  if ((tag === undefined) !== Boolean(options.check)) {
    throw new InputError('pin takes either a tag or --check.', 'For example: dxc-backcompat pin v1.9.2609');
  }
  const settings = resolveSettings(options);
  const manifest = loadManifest(settings.manifest);
  const { Pinner } = await import('../pin/pin.js');
  const pinner = new Pinner(manifest, settings, storeHooks());
  await (tag === undefined ? check(pinner, manifest.file) : add(pinner, manifest.file, tag, options));
}

export function register(program: Command): void {
  const command = program
    .command('pin')
    .description('add a release from GitHub to the manifest, or look for releases that it lacks')
    .argument('[tag]', 'the tag of the release')
    .option('--check', 'print the tags of the releases that the manifest lacks, and exit 1 if there are any')
    .option('--validator-version <1.N>', 'the version that its validator reports (default: from the tag)', parseVersion)
    .option('--shader-model <6.N>', 'its newest released shader model (default: 6.N for validator 1.N)', parseVersion)
    .option('--asset <name>', 'the archive to take, if the release has several that might fit (repeatable)', collect);
  addManifestOption(command).addHelpText('after', HELP).action(pin);
}
