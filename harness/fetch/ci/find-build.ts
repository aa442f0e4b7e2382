import { InputError } from '../../support/errors.js';
import { plural } from '../../support/text.js';
import { Refusal } from '../faults.js';
import type { AzureApi, Build } from './azure-api.js';

/** Each costs a request, and a build further back is no longer today's main. */
const NEWEST_BUILDS_TRIED = 30;
const FULL_HASH = /^[\da-f]{40}$/;

export interface FoundBuild {
  id: string;
  commit: string;
  artifact: URL;
  /** How many newer builds of main have no artifact. */
  passedOver: number;
}

/** The service answered, and has no binaries to give. */
export class NoSuchBuild extends Refusal {}

/** A pull request's build holds a stranger's code, under a hash that the stranger can choose the beginning of. */
function isOfCommit(build: Build): boolean {
  return build.reason !== 'pullRequest' && FULL_HASH.test(build.sourceVersion);
}

/** A build counts whatever its result, since another of its jobs may have failed after this one published. */
async function withArtifact(
  api: AzureApi,
  build: Build,
  name: string,
  passedOver = 0,
): Promise<FoundBuild | undefined> {
  const artifact = await api.artifactUrl(build, name);
  return artifact && { id: String(build.id), commit: build.sourceVersion, artifact, passedOver };
}

export async function newestOfMain(api: AzureApi, artifactName: string): Promise<FoundBuild> {
  let tried = 0;
  for await (const page of api.builds({ branchName: 'refs/heads/main', statusFilter: 'completed' })) {
    // A build that was started by hand may be of any old commit.
    for (const build of page.filter((build) => isOfCommit(build) && build.reason !== 'manual')) {
      const found = await withArtifact(api, build, artifactName, tried);
      if (found) return found;
      if (++tried === NEWEST_BUILDS_TRIED) break;
    }
    if (tried === NEWEST_BUILDS_TRIED) break;
  }
  if (tried === 0) throw new NoSuchBuild('it has no finished build of main');
  throw new NoSuchBuild(`no artifact ${artifactName} is in the newest ${plural(tried, 'build')} of main`);
}

/** The API cannot filter by commit, so the list is read until the commit turns up. */
export async function buildOfCommit(api: AzureApi, artifactName: string, prefix: string): Promise<FoundBuild> {
  const matches: Build[] = [];
  for await (const page of api.builds({})) {
    const builds = page.filter((build) => isOfCommit(build) && build.sourceVersion.startsWith(prefix));
    matches.push(...builds);
    const commits = [...new Set(matches.map((build) => build.sourceVersion))];
    if (commits.length > 1) throw new InputError(`ci:${prefix} could be ${commits.join(' or ')}.`, 'Give more digits.');
    for (const build of builds) {
      const found = await withArtifact(api, build, artifactName);
      if (found) return found;
    }
  }
  const [newest] = matches;
  if (!newest) throw new NoSuchBuild('it has no build of that commit');
  const isRunning = newest.status !== undefined && newest.status !== 'completed';
  const why = isRunning ? 'it has not finished' : 'it has expired, or the build failed before publishing it';
  throw new NoSuchBuild(`its build ${newest.id} has no artifact ${artifactName} (${why})`);
}
