import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { offered } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';
import { later } from '../tools/harness.js';
import { ownRegistry, secondTab, serveOnePackage, tab } from './servers.js';

function using({ url }, npmrc = '') {
  const box = sandbox();
  return box.write({ 'package.json': {}, [join(box.home, '.npmrc')]: `registry=${url}\n${npmrc}` });
}

const status = (code, headers) => (_request, response) => response.writeHead(code, headers).end();

test.each([
  ['401', status(401), /status 401/],
  ['404', status(404), /status 404/],
  ['a page of HTML', (_request, response) => response.end('<html>Sign in</html>'), /not well formed/],
  ['JSON of another shape', (_request, response) => response.end('{"objects": 1, "versions": 2}'), /not well formed/],
  [
    'a body that is not gzip',
    (_request, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end('{}'),
    /Z_/,
  ],
  ['a dropped connection', (request) => request.socket.destroy(), /ECONNRESET/],
  ['a loop of redirects', status(302, { location: '/again' }), /too often/],
])(
  '%s costs only its own candidates, is explained, and is not asked for again at once',
  async (_what, handle, cause) => {
    const registry = await ownRegistry(handle);
    const box = using(registry);
    expect(await secondTab(box, 'npm i lodash@')).toEqual({
      values: ['lodash@latest'],
      notes: expect.stringMatching(cause),
    });
    const { values, notes } = await secondTab(box, 'npm i expres');
    expect([values[0], notes]).toEqual(['express', expect.stringMatching(cause)]);
    const sent = registry.requests.length;
    await secondTab(box, 'npm i expres');
    expect(registry.requests).toHaveLength(sent);
  },
);

test('a registry that is down is explained by tab explain', async () => {
  const registry = await ownRegistry();
  registry.server.close();
  const box = using(registry);
  box.tab(['config', 'set', 'registry', 'on']);
  expect(box.tab(['explain', 'npm i expres']).stdout).toMatch(/express[^]*cannot be reached \(ECONNREFUSED\)/);
});

test('a TAB does not wait for a slow registry, and its late answer serves the next TAB', async () => {
  const held = [];
  const registry = await ownRegistry((...exchange) => held.push(exchange));
  const box = using(registry);
  expect(await tab(box, 'npm i in-hou')).toEqual({ values: [], notes: expect.stringMatching(/not answered yet/) });
  await tab(box, 'npm i in-hou');
  await vi.waitFor(() => expect(held).toHaveLength(1), { timeout: 30_000 });
  serveOnePackage(...held[0]);
  await toolsSettled();
  expect((await tab(box, 'npm i in-hou')).values).toEqual(['in-house']);
  expect(registry.requests).toHaveLength(1);
  // The search for the longer word is held too.
  expect((await tab(box, 'npm i in-hous')).values).toEqual(['in-house']);
});

test('an old answer outlasts a failure to renew it', async () => {
  let handle = (_request, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('{"versions":{"1.0.0":{}}}'));
  const registry = await ownRegistry((...exchange) => handle(...exchange));
  const box = using(registry);
  expect((await secondTab(box, 'npm i in-house@1')).values).toEqual(['in-house@1.0.0']);
  handle = status(500);
  later(3_600_000);
  expect((await secondTab(box, 'npm i in-house@1')).values).toEqual(['in-house@1.0.0']);
  expect(registry.requests).toHaveLength(2);
});

test('nothing is sent while it is off, for a request on every key, or for a word that is no name', async () => {
  const registry = await ownRegistry();
  const box = using(registry).write({
    'package.json': { workspaces: ['a'] },
    'a/package.json': { name: 'inner', private: true },
  });
  for (const line of ['npm i in-hou', 'npm i in-house@']) {
    await offered(box, line);
    await secondTab(box, line, { caller: 'keystroke' });
  }
  for (const word of ['', 'i', '@acm', './secret', '../a@', 'user/repo', 'https://a/b@', 'a?b', 'inner@', 'x@file:.']) {
    await secondTab(box, `npm i ${word}`);
  }
  expect(registry.requests).toEqual([]);
});

test('a token that the registry repeats does not reach the cache', async () => {
  const registry = await ownRegistry(({ headers }, response) =>
    response.end(JSON.stringify({ objects: [{ package: { name: 'in-house', description: headers.authorization } }] })),
  );
  const box = using(registry, `//${registry.host}/:_authToken=users-token`);
  expect((await secondTab(box, 'npm i in-hou')).values).toEqual(['in-house']);
  await secondTab(box, 'npm i in-house@');
  const files = Object.entries(box.snapshot(join(box.home, '.cache'))).filter(([, hash]) => hash);
  expect(files.length).toBeGreaterThan(1);
  expect(files.filter(([path]) => readFileSync(path, 'utf8').includes('users-token'))).toEqual([]);
});

test.each([
  ['a number of seconds', () => '120', 120],
  ['a date', () => new Date(Date.now() + 300_000).toUTCString(), 300],
  ['nothing', () => '', 60],
])('after a 429 that names %s, the whole registry is left alone for that long', async (_, retryAfter, seconds) => {
  later(0);
  const registry = await ownRegistry(status(429, { 'retry-after': retryAfter() }));
  const box = using(registry);
  expect((await secondTab(box, 'npm i one@')).notes).toContain('status 429');
  later(seconds * 1000 - 2000);
  expect((await secondTab(box, 'npm i other@')).notes).toContain('has asked for a pause');
  expect(registry.requests).toHaveLength(1);
  later(3000);
  await secondTab(box, 'npm i other@');
  expect(registry.requests).toHaveLength(2);
});
