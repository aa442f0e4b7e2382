import { z } from 'zod';
import { Refusal } from '../faults.js';
import { WebPage, isWebPage, readJson } from '../http/body.js';
import type { GetOptions, HttpClient } from '../http/client.js';
import type { Answer } from '../http/exchange.js';
import { StatusRefusal, refusalFor } from '../http/status.js';
import { tokenFor } from '../http/token.js';
import { linkedUrl, urlBelow } from '../http/url.js';
import { readHead } from '../archive/unpack.js';

export const TOKEN_VARIABLE = 'BACKCOMPAT_CI_TOKEN';

const API_VERSION = '7.1';
const PAGE_SIZE = 200;
const PAGES = 200;
/** 203 is how Azure DevOps sends its sign-in page. */
const SIGN_IN_STATUSES = [203, 401, 403];

const buildSchema = z.object({
  id: z.number().int(),
  /** The commit, in a git repository. */
  sourceVersion: z.string().default(''),
  status: z.string().optional(),
  reason: z.string().optional(),
});
const artifactSchema = z.object({ name: z.string(), resource: z.object({ downloadUrl: z.string().optional() }) });

export type Build = z.infer<typeof buildSchema>;

export class SignInWanted extends Refusal {
  constructor(url: URL, answer: string) {
    super(`${url.host} asks for a sign-in (${answer})`);
  }
}

export function isGone(error: unknown): boolean {
  return error instanceof StatusRefusal && [404, 410].includes(error.status);
}

/** The builds of one project, through Azure DevOps' REST API. Every failure is a Refusal. */
export class AzureApi {
  constructor(
    private readonly http: HttpClient,
    private readonly project: URL,
  ) {}

  /** Page after page, the newest first. */
  async *builds(filters: Record<string, string>): AsyncGenerator<Build[]> {
    const query = { ...filters, queryOrder: 'queueTimeDescending', $top: String(PAGE_SIZE) };
    const seen = new Set<string>();
    let page = await this.list([], query, buildSchema);
    for (;;) {
      yield page.items;
      if (!page.next) return;
      if (seen.has(page.next) || seen.add(page.next).size === PAGES)
        throw new Refusal('its list of builds does not end');
      page = await this.list([], { ...query, continuationToken: page.next }, buildSchema);
    }
  }

  /** Where the build's artifact of this name is to be had as a zip, if it has one. */
  async artifactUrl(build: Build, name: string): Promise<URL | undefined> {
    try {
      const { items } = await this.list([String(build.id), 'artifacts'], {}, artifactSchema);
      const link = items.find((artifact) => artifact.name === name)?.resource.downloadUrl;
      return link ? linkedUrl(this.project, link) : undefined;
    } catch (error) {
      // The build was deleted after it was listed.
      if (isGone(error)) return undefined;
      throw error;
    }
  }

  async download(url: URL, file: string, report: GetOptions['report']): Promise<void> {
    await this.http.download(url, file, { ...this.optionsFor(url, 'application/zip'), report });
    if (isWebPage((await readHead(file)).toString())) throw new SignInWanted(url, 'a web page in place of a zip');
  }

  private optionsFor(url: URL, accept: string): GetOptions {
    // An artifact's link may name another host, just as a redirect may.
    const token = url.origin === this.project.origin ? tokenFor(url, [TOKEN_VARIABLE]) : undefined;
    return {
      // Asks for a status in place of a redirect to the sign-in page.
      headers: { accept, 'x-tfs-fedauthredirect': 'Suppress' },
      authorization: token && `Basic ${Buffer.from(`:${token}`).toString('base64')}`,
      refusalFor: (answer: Answer) =>
        SIGN_IN_STATUSES.includes(answer.status) ? new SignInWanted(url, `HTTP ${answer.status}`) : refusalFor(answer),
    };
  }

  private async list<Item>(
    below: string[],
    query: Record<string, string>,
    schema: z.ZodType<Item>,
  ): Promise<{ items: Item[]; next?: string }> {
    const url = urlBelow(this.project, '_apis', 'build', 'builds', ...below);
    url.search = new URLSearchParams({ ...query, 'api-version': API_VERSION }).toString();
    try {
      return await this.http.get(url, this.optionsFor(url, 'application/json'), async (answer) => {
        const { data } = z.object({ value: z.array(schema) }).safeParse(await readJson(answer));
        if (!data) throw new Refusal('its answer does not describe builds');
        return { items: data.value, next: answer.header('x-ms-continuationtoken') };
      });
    } catch (error) {
      throw error instanceof WebPage ? new SignInWanted(url, 'a web page in place of JSON') : error;
    }
  }
}
