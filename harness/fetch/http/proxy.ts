import { BlockList, isIP } from 'node:net';
import { Agent, ProxyAgent, type Dispatcher } from 'undici';
import { messageOf } from '../../support/errors.js';
import { Refusal } from '../faults.js';
import { basicAuthorization } from './url.js';

/** undici's SOCKS client always leaves the name for the proxy to look up, which is what socks5h asks. */
const SCHEMES: Record<string, string> = {
  http: 'http',
  https: 'https',
  socks: 'socks5',
  socks5: 'socks5',
  socks5h: 'socks5',
};
const CURL_DEFAULT_PORT = '1080';

/** The first that is set, with its name. The lower-case spelling comes first, as in curl. */
function firstVariable(names: readonly string[]): { name: string; value: string } | undefined {
  return names
    .flatMap((name) => [name.toLowerCase(), name])
    .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
    .find(({ value }) => value);
}

function isInSubnet(address: string, network: string, bits: number): boolean {
  const version = isIP(network);
  if (version === 0 || version !== isIP(address) || bits > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const subnet = new BlockList();
  subnet.addSubnet(network, bits, family);
  return subnet.check(address, family);
}

/** An entry of NO_PROXY is `*`, a subnet, or a host with its subdomains and perhaps a port. */
function isExemptedBy(entry: string, url: URL): boolean {
  const plain = (name: string): string => name.replace(/^\*?\.|\.$|[[\]]/g, '').toLowerCase();
  const host = plain(url.hostname);
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return isInSubnet(host, network, Number(bits));
  const [, name = entry, port] = (isIP(entry) ? undefined : /^(.+):(\d+)$/.exec(entry)) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  return name === '*' || host === plain(name) || host.endsWith(`.${plain(name)}`);
}

/** The value is never repeated in a refusal, as it may hold a password. */
function parseProxy(name: string, value: string): URL {
  const [, written = 'http', rest = value] = /^([a-z][a-z\d+.-]*):\/\/(.*)$/is.exec(value) ?? [];
  const scheme = SCHEMES[written.toLowerCase()];
  if (!scheme) throw new Refusal(`${name} names a ${written} proxy; only http, https and socks5 ones can be used`);
  if (!URL.canParse(`http://${rest}`)) throw new Refusal(`${name} is not a proxy's address, such as http://host:port`);
  const proxy = new URL(`${scheme}://${rest}`);
  if (rest === value && !/:\d+\/?$/.test(rest)) proxy.port = CURL_DEFAULT_PORT;
  return proxy;
}

/** The proxy that the environment names for this address. One that cannot be used matters only where it applies. */
export function proxyFor(url: URL): URL | undefined {
  const exempt = firstVariable(['NO_PROXY'])?.value.split(/[\s,]+/) ?? [];
  if (exempt.some((entry) => entry && isExemptedBy(entry, url))) return undefined;
  const found = firstVariable([...(url.protocol === 'https:' ? ['HTTPS_PROXY'] : []), 'HTTP_PROXY', 'ALL_PROXY']);
  return found && parseProxy(found.name, found.value);
}

export function agentFor(url: URL, timeout: number): Dispatcher {
  const proxy = proxyFor(url);
  if (!proxy) return new Agent({ connect: { timeout } });
  // Given `proxyTls`, undici would speak TLS to a SOCKS proxy.
  if (proxy.protocol === 'socks5:') return new ProxyAgent({ uri: proxy.href });
  const token = basicAuthorization(proxy);
  // Plain http is asked of the proxy directly: Squid allows a tunnel only to port 443.
  return new ProxyAgent({ uri: proxy.href, token, proxyTunnel: false, proxyTls: { timeout }, requestTls: { timeout } });
}

/** The status with which a proxy refused a tunnel. undici gives it only in words. */
export function tunnelStatus(error: unknown): number | undefined {
  const [, status] = /^Proxy (?:response|Authentication Required) \((\d{3})\)/.exec(messageOf(error)) ?? [];
  return status === undefined ? undefined : Number(status);
}
