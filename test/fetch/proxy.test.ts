import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../../harness/fetch/http/proxy.js';
import { UnavailableError } from '../../harness/support/errors.js';
import { hashOf, serve, setVariables, world } from './world.js';

/** Windows has one variable for both spellings, so the lower-case one is set last. */
function useProxy(variables) {
  const names = ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy'];
  const cleared = [...names.map((name) => name.toUpperCase()), ...names].map((name) => [name, '']);
  setVariables({ ...Object.fromEntries(cleared), ...variables });
}

/** A proxy that makes no tunnel: `answers` says what each request for one gets. */
async function refusingProxy(here, answers) {
  const proxy = await serve((_, response) => response.writeHead(500).end());
  const tunnels = [];
  proxy.server.on('connect', (request, socket) => {
    const answer = answers[tunnels.push(request.url) - 1] ?? answers.at(-1);
    socket.on('error', () => undefined);
    if (answer === 'cut') socket.end();
    else socket.end(`HTTP/1.1 ${answer} No\r\ncontent-length: 0\r\n\r\n`);
  });
  useProxy({ https_proxy: proxy.url, BACKCOMPAT_GITHUB_URL: here.url.replace('http:', 'https:') });
  return tunnels;
}

test.each(['http://', ''])('plain http is asked of the proxy "%suser@host:port" without a tunnel', async (scheme) => {
  const here = await world();
  const proxy = await serve((_, response) => response.end(here.windows));
  useProxy({ http_proxy: `${scheme}me:p%40ss@${new URL(proxy.url).host}` });
  expect((await here.validator()).sha256).toBe(hashOf('validator'));
  expect(proxy.requests.map(({ method, url, headers }) => [method, url, headers['proxy-authorization']])).toEqual([
    ['GET', `${here.url}/releases/download/v1.7.1/dxc.zip`, `Basic ${btoa('me:p@ss')}`],
  ]);
  expect(here.requests).toEqual([]);
});

test.each([
  [[503], 4, 'the proxy answers HTTP 503'],
  [['cut', 503, 403], 3, 'the proxy answers HTTP 403'],
  [[407], 1, 'the proxy answers HTTP 407'],
])('a tunnel that is answered with %j is asked for %i times', async (answers, tries, message) => {
  const here = await world();
  const tunnels = await refusingProxy(here, answers);
  await expect(here.validator()).rejects.toThrow(message);
  expect(tunnels).toEqual(Array(tries).fill(new URL(here.url).host));
});

test('a socks5h proxy carries the download', async () => {
  const here = await world();
  let connections = 0;
  const socks = createServer((socket) => {
    socket.on('error', () => undefined);
    socket.once('data', () => {
      socket.write(Buffer.from([5, 0]));
      socket.once('data', () => {
        connections++;
        socket.write(Buffer.from([5, 0, 0, 1, 127, 0, 0, 1, 0, 0]));
        socket.pipe(connect(here.server.address().port, '127.0.0.1').on('error', () => undefined)).pipe(socket);
      });
    });
  });
  await new Promise((resolve) => socks.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void socks.close());
  useProxy({ all_proxy: `socks5h://127.0.0.1:${socks.address().port}` });
  expect((await here.validator()).sha256).toBe(hashOf('validator'));
  expect(connections).toBe(1);
});

test.each(['http://user:secret@', 'socks4://user:secret@127.0.0.1:1'])(
  'the proxy %s fails only that source, without its password, and not at all under NO_PROXY',
  async (proxy) => {
    const here = await world();
    useProxy({ http_proxy: proxy });
    const error = await here.validator().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnavailableError);
    expect(error.message).toContain('github: http_proxy ');
    expect(error.message).not.toContain('secret');
    setVariables({ no_proxy: '127.0.0.1' });
    expect((await here.validator()).source).toBe('github');
  },
);

test.each([
  ['https://a.test', { https_proxy: 'proxy.test' }, 'http://proxy.test:1080/'],
  ['https://a.test', { https_proxy: 'proxy.test:80' }, 'http://proxy.test/'],
  ['https://a.test', { https_proxy: 'one.test:1', all_proxy: 'two.test:2' }, 'http://one.test:1/'],
  ['http://a.test', { https_proxy: 'one.test:1' }, undefined],
  ...[
    ['https://b.a.test', 'other, .A.test', undefined],
    ['https://ba.test', 'a.test', 'http://p.test:1/'],
    ['https://a.test', 'a.test:443', undefined],
    ['https://a.test', 'a.test:8443', 'http://p.test:1/'],
    ['https://a.test', '*', undefined],
    ['http://127.0.0.9', '127.0.0.0/8', undefined],
    ['http://127.0.0.9', '127.0.0.0/30,127.0.0.0/99', 'http://p.test:1/'],
    ['http://[::1]:8', '::1', undefined],
  ].map(([url, exempt, proxy]) => [url, { all_proxy: 'p.test:1', no_proxy: exempt }, proxy]),
])('the proxy for %s with %j is %s', (url, variables, proxy) => {
  useProxy(variables);
  expect(proxyFor(new URL(url))?.href).toBe(proxy);
});
