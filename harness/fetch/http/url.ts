import { unescape } from 'node:querystring';
import { Refusal } from '../faults.js';

export function urlBelow(base: URL, ...names: string[]): URL {
  const url = new URL(base);
  url.pathname = [url.pathname.replace(/\/+$/, ''), ...names.map(encodeURIComponent)].join('/');
  return url;
}

/** A URL without the parts that may hold a secret: user, password and query. */
export function showUrl(url: URL): string {
  return url.origin + url.pathname;
}

export function assetUrl(repository: URL, tag: string, assetName: string): URL {
  return urlBelow(repository, 'releases', 'download', tag, assetName);
}

/** Where an answer from `from` points. It may not lead from https to anything less. */
export function linkedUrl(from: URL, location: string): URL {
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (target && (target.protocol === 'https:' || target.protocol === from.protocol)) return target;
  throw new Refusal(`${from.host} redirects to an address that is not https`);
}

export function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')}`;
}
