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
