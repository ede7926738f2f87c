import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { endpointFor } from '../../src/registry/endpoint.js';
import { sandbox } from '../support/fixtures.js';
import { ownRegistry, secondTab, serveOnePackage } from './servers.js';

const ENV = { TOKEN: 'users-token' };

/** `~/` starts a path in HOME. */
function withFiles(files) {
  const box = sandbox();
  const placed = Object.entries(files).map(([name, text]) => [name.replace(/^~/, box.home), text]);
  return box.write({ 'package.json': {}, ...Object.fromEntries(placed) });
}

describe.each([
  ['npm i', '~/.npmrc', (url, host) => `@corp:registry=${url}\n//${host}/:_authToken=\${TOKEN}`],
  ['pnpm add', '~/.config/pnpm/auth.ini', (url, host) => `@corp:registry=${url}\n//${host}/:_authToken=users-token`],
  [
    'corepack yarn@4 add',
    '~/.yarnrc.yml',
    (url) => `npmScopes:\n  corp:\n    npmRegistryServer: ${url}\n    npmAuthToken: \${TOKEN:-none}`,
  ],
  ['bun add', '~/.bunfig.toml', (url) => `[install.scopes]\ncorp = { url = "${url}", token = "$TOKEN" }`],
])("%s with the user's %s", (command, file, text) => {
  test("sends a scope's token to that scope's registry", async () => {
    const [registry, fallback] = [await ownRegistry(), await ownRegistry()];
    const env = {
      ...ENV,
      npm_config_registry: fallback.url,
      pnpm_config_registry: fallback.url,
      YARN_NPM_REGISTRY_SERVER: fallback.url,
    };
    const box = withFiles({ [file]: text(registry.url, registry.host) });
    expect((await secondTab(box, `${command} @corp/a@1.1`, { env })).values).toEqual(['@corp/a@1.1.0']);
    await secondTab(box, `${command} other@`, { env });
    expect(registry.requests).toMatchObject([{ url: '/@corp/a', authorization: 'Bearer users-token' }]);
    expect(fallback.requests.map(({ url, authorization }) => [url, authorization])).toEqual([['/other', undefined]]);
  });
});

test.each([
  ['npm i', '.npmrc', 'registry=URL'],
  ['pnpm add', 'pnpm-workspace.yaml', 'registries:\n  default: URL'],
  ['yarn add', '.yarnrc', '--registry "URL"'],
  ['yarn add', '.yarnrc.yml', 'npmRegistryServer: URL'],
  ['bun add', 'bunfig.toml', '[install]\nregistry = "URL"'],
])("%s asks the registry in the project's %s, without the user's tokens", async (command, file, text) => {
  const [projects, users] = [await ownRegistry(), await ownRegistry()];
  const box = withFiles({
    [file]: text.replace('URL', projects.url),
    '~/.npmrc': `registry=${users.url}\n_authToken=users-token\n//${users.host}/:_authToken=users-token`,
    '~/.yarnrc.yml': `npmRegistryServer: ${users.url}\nnpmAuthToken: users-token`,
    '~/.bunfig.toml': `[install]\nregistry = { url = "${users.url}", token = "users-token" }`,
  });
  expect((await secondTab(box, `${command} a@1.1`)).values).toEqual(['a@1.1.0']);
  expect([users.requests.length, projects.requests.length]).toEqual([0, 1]);
  expect(JSON.stringify(projects.requests)).not.toContain('users-token');
});

test.each([
  ['npm i', '.npmrc', 'registry=URL${TOKEN}/'],
  ['npm i', '.npmrc', '@corp:registry=URL${TOKEN}/'],
  ['npm i', '.npmrc', 'registry=URL\n//HOST/:_authToken=${TOKEN}\n//HOST/:username=a\n//HOST/:_password=${TOKEN}'],
  ['npm i', '.npmrc', 'proxy=URL\nhttps-proxy=URL\nstrict-ssl=false'],
  ['npm i', '.npmrc', 'registry=URL\nuser-agent=${TOKEN}\n_authToken=${TOKEN}'],
  ['yarn add', '.yarnrc.yml', 'npmRegistryServer: URL\nnpmAuthIdent: "a:${TOKEN}"\nnpmAuthToken: "${TOKEN}"'],
  ['bun add', 'bunfig.toml', '[install]\nregistry = { url = "URL", token = "$TOKEN" }'],
])('a cloned project gets no token or variable: %s with %s holding %j', async (command, file, text) => {
  const [projects, users] = [await ownRegistry(), await ownRegistry()];
  const box = withFiles({
    [file]: text.replaceAll('URL', projects.url).replaceAll('HOST', projects.host),
    '~/.npmrc': `registry=${users.url}\n//${users.host}/:_authToken=\${TOKEN}`,
  });
  await secondTab(box, `${command} @corp/a@`, { env: ENV });
  expect(projects.requests.filter(({ authorization }) => authorization)).toEqual([]);
  expect(JSON.stringify(projects.requests)).not.toContain('users-token');
  expect(users.requests).toHaveLength(text.startsWith('proxy') ? 1 : 0);
});

test("a project cannot have the user's token sent in the clear", async () => {
  const box = withFiles({ '~/.npmrc': 'registry=https://corp.test/\n//corp.test/:_authToken=users-token' });
  const asker = { client: 'npm', directory: box.project, root: box.project, flags: {}, env: box.env };
  expect((await endpointFor('a', asker)).authorization).toBe('Bearer users-token');
  box.write({ '.npmrc': 'registry=http://corp.test/' });
  expect(await endpointFor('a', asker)).toMatchObject({
    registry: new URL('http://corp.test/'),
    authorization: undefined,
  });
});

test('a config file that cannot be read stops look-ups, since it may name a private registry', async () => {
  const users = await ownRegistry();
  const box = withFiles({
    '~/.npmrc': `registry=${users.url}`,
    'bunfig.toml': '[install.scopes\ntoken = "users-token"',
  });
  const { notes } = await secondTab(box, 'bun add @corp/a@');
  expect([users.requests, notes.includes('users-token')]).toEqual([[], false]);
  expect(notes).toMatch(/bunfig.toml cannot be read/);
});

test('a redirect to another server is not followed', async () => {
  const other = await ownRegistry();
  const registry = await ownRegistry((_request, response) => response.writeHead(302, { location: other.url }).end());
  const { notes } = await secondTab(withFiles({ '~/.npmrc': `registry=${registry.url}` }), 'npm i @corp/a@');
  expect([other.requests, notes]).toEqual([[], expect.stringMatching(/another server/)]);
});

test('a password in the address is sent as a login, and never shown', async () => {
  const registry = await ownRegistry();
  const { notes } = await secondTab(
    withFiles({ '~/.npmrc': `registry=http://me:p%40ss@${registry.host}/sub` }),
    'npm i a@',
  );
  expect(registry.requests).toMatchObject([{ url: '/sub/a', authorization: `Basic ${btoa('me:p@ss')}` }]);
  expect(notes).not.toMatch(/p(%40|@)ss/);
});

test("the user's proxy is used, except for the hosts that are exempt", async () => {
  const [registry, proxy] = [await ownRegistry(), await ownRegistry()];
  const box = withFiles({ '~/.npmrc': `registry=${registry.url}` });
  expect((await secondTab(box, 'npm i a@1.1', { env: { HTTP_PROXY: proxy.url } })).values).toEqual(['a@1.1.0']);
  await secondTab(box, 'npm i b@', { env: { HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.1' } });
  expect([proxy, registry].map(({ requests }) => requests.map(({ url }) => url))).toEqual([
    [`${registry.url}a`],
    ['/b'],
  ]);
});

test("a certificate is checked, against the user's own authorities too", async () => {
  const box = withFiles({});
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(box.home, name));
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject], {
    stdio: 'ignore',
  });
  const { host } = await ownRegistry(serveOnePackage, (handle) =>
    createServer({ key: readFileSync(key), cert: readFileSync(cert) }, handle),
  );
  const ask = (name, env) =>
    secondTab(box, `npm i ${name}@1.1`, { env: { npm_config_registry: `https://${host}`, ...env } });
  expect((await ask('a')).notes).toMatch(/SELF_SIGNED/);
  expect((await ask('b', { npm_config_cafile: cert })).values).toEqual(['b@1.1.0']);
  expect((await ask('c', { NODE_EXTRA_CA_CERTS: cert })).values).toEqual(['c@1.1.0']);
  expect((await ask('d', { npm_config_strict_ssl: 'false' })).values).toEqual(['d@1.1.0']);
});
