import { readFileSync } from 'node:fs';
import { DAWN, realLibrary, realValidator } from '../helpers/real.js';
import { zip } from './archives.js';
import { hashOf, serve, setVariables } from './world.js';

const ARTIFACT = 'dxc_spirv_release';
const PAGE_SIZE = 2;

export const commitOf = (id) => hashOf(String(id), 'sha1');

export function artifactOf(files) {
  return zip(Object.fromEntries(Object.entries(files).map(([name, content]) => [`${ARTIFACT}/${name}`, content])));
}

export async function realArtifact(compiler = DAWN) {
  const [library, validator] = await Promise.all([realLibrary(compiler), realValidator()]);
  return artifactOf({ 'dxcompiler.dll': readFileSync(library), 'dxil.dll': readFileSync(validator) });
}

/**
 * A stand-in for an Azure DevOps project, and for the other host that holds its artifacts.
 * `builds` is the newest first, and may be added to. A build's `artifact` is a zip, or a function that answers for it.
 */
export async function azureProject(builds, { intercept = () => false, artifactsAtHome = false } = {}) {
  const buildWithId = (id) => builds.find((build) => build.id === Number(id));
  const sendArtifact = (request, response) => {
    const { artifact } = buildWithId(/artifact\/(\d+)/.exec(request.url)[1]);
    return typeof artifact === 'function' ? artifact(response) : response.end(artifact);
  };
  const storage = await serve(sendArtifact);
  const service = await serve((request, response) => {
    if (intercept(request, response)) return;
    const { pathname, searchParams: query } = new URL(request.url, service.url);
    if (pathname.startsWith('/artifact/')) return sendArtifact(request, response);
    const [isKnown, id] = /^\/org\/public\/_apis\/build\/builds(?:\/(\d+)\/artifacts)?$/.exec(pathname) ?? [];
    if (!isKnown || query.get('api-version') !== '7.1') return response.writeHead(404).end();
    const send = (value) => response.end(JSON.stringify({ count: value.length, value }));
    if (id) {
      const downloadUrl = `${(artifactsAtHome ? service : storage).url}/artifact/${id}/content?format=zip`;
      const wanted = { name: ARTIFACT, resource: { type: 'PipelineArtifact', downloadUrl } };
      return send([{ name: 'logs', resource: {} }, ...(buildWithId(id).artifact ? [wanted] : [])]);
    }
    const usual = { sourceBranch: 'refs/heads/main', status: 'completed', reason: 'individualCI' };
    const listed = builds
      .map((build) => ({ ...usual, sourceVersion: commitOf(build.id), ...build, artifact: undefined }))
      .filter((build) => [null, build.sourceBranch].includes(query.get('branchName')))
      .filter((build) => [null, build.status].includes(query.get('statusFilter')));
    const start = Number(query.get('continuationToken')?.split('+')[1] ?? 0);
    if (start + PAGE_SIZE < listed.length) response.setHeader('x-ms-continuationtoken', `a:b+${start + PAGE_SIZE}`);
    return send(listed.slice(start, start + PAGE_SIZE));
  });
  const variables = { BACKCOMPAT_CI_URL: `${service.url}/org/public`, BACKCOMPAT_CI_TOKEN: '', no_proxy: '127.0.0.1' };
  setVariables(variables);
  return { service, storage };
}
