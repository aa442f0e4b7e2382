import { z } from 'zod';
import { InputError, UnavailableError } from '../support/errors.js';
import { Refusal } from '../fetch/faults.js';
import type { HttpClient } from '../fetch/http/client.js';
import { readJson } from '../fetch/http/body.js';
import { StatusRefusal, githubRefusalFor } from '../fetch/http/status.js';
import { tokenFor } from '../fetch/http/token.js';
import { showUrl, urlBelow } from '../fetch/http/url.js';

const assetSchema = z.object({
  name: z.string(),
  size: z.number().optional(),
  /** `sha256:<hex>`; older assets have none. */
  digest: z.string().nullish(),
  browser_download_url: z.url({ protocol: /^https?$/ }),
});

const releaseSchema = z.object({
  tag_name: z.string(),
  draft: z.boolean().default(false),
  prerelease: z.boolean().default(false),
  published_at: z.string().nullish(),
  assets: z.array(assetSchema).default([]),
});

export type PublishedAsset = z.infer<typeof assetSchema>;
export type PublishedRelease = z.infer<typeof releaseSchema>;

const HEADERS = { accept: 'application/vnd.github+json', 'x-github-api-version': '2022-11-28' };
const PAGE_SIZE = 100;
const PAGES = 100;

/** A token is optional, and raises the rate limit. */
function authorizationFor(api: URL): string | undefined {
  const token = tokenFor(api, ['GH_TOKEN', 'GITHUB_TOKEN']);
  return token && `Bearer ${token}`;
}

function remedyFor(error: Refusal): string {
  const status = error instanceof StatusRefusal ? error.status : undefined;
  if (status === 401) return 'Renew GH_TOKEN or GITHUB_TOKEN, or unset it.';
  return status === 403 || status === 429
    ? 'Try again later, or set GITHUB_TOKEN, which raises the rate limit.'
    : 'Check the network and HTTPS_PROXY, then try again.';
}

/** The releases of one repository, through GitHub's REST API. */
export class GithubApi {
  constructor(
    private readonly http: HttpClient,
    private readonly repository: URL,
  ) {}

  async release(tag: string): Promise<PublishedRelease> {
    const notFound = new InputError(`GitHub has no release with the tag ${tag}.`, 'See the new ones with: pin --check');
    return (await this.get(urlBelow(this.repository, 'releases', 'tags', tag), releaseSchema, notFound)).data;
  }

  async releases(): Promise<PublishedRelease[]> {
    const releases: PublishedRelease[] = [];
    let url = urlBelow(this.repository, 'releases');
    url.searchParams.set('per_page', String(PAGE_SIZE));
    for (let page = 0; page < PAGES; page++) {
      const { data, link } = await this.get(url, z.array(releaseSchema));
      releases.push(...data);
      const next = /<([^>]+)>\s*;\s*rel="next"/.exec(link ?? '')?.[1];
      if (!next) return releases;
      url = new URL(next, url);
    }
    throw new UnavailableError(`The list of releases does not end after ${PAGES} pages.`, 'Try again later.');
  }

  private async get<T>(url: URL, schema: z.ZodType<T>, notFound?: Error): Promise<{ data: T; link?: string }> {
    // The link to a next page may name another host, just as a redirect may.
    const authorization = url.origin === this.repository.origin ? authorizationFor(url) : undefined;
    try {
      return await this.http.get(
        url,
        { headers: HEADERS, authorization, refusalFor: githubRefusalFor },
        async (answer) => {
          const { data } = schema.safeParse(await readJson(answer));
          if (!data) throw new Refusal('its answer does not describe releases');
          return { data, link: answer.header('link') };
        },
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (notFound && error instanceof StatusRefusal && error.status === 404) throw notFound;
      throw new UnavailableError(`Cannot read ${showUrl(url)}: ${error.message}.`, remedyFor(error));
    }
  }
}
