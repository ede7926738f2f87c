import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { stopTools, toolsSettled } from '../../src/cache/pending.js';
import { routed } from '../managers/support.js';
import { corpus } from '../support/corpus.js';

/** A registry on loopback that records its requests. By default it has one package, `in-house`, in two versions. */
export async function ownRegistry(handle = serveOnePackage, create = createServer) {
  const requests = [];
  const server = create((request, response) => {
    requests.push({ url: decodeURIComponent(request.url), ...request.headers });
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    await stopTools();
    server.closeAllConnections();
    server.close();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { server, host, url: `http://${host}/`, requests };
}

export function serveOnePackage({ url }, response) {
  const search = { objects: [{ package: { name: 'in-house', description: 'Ours' } }] };
  const metadata = { 'dist-tags': { latest: '1.1.0' }, versions: { '1.0.0': {}, '1.1.0': {} } };
  response.end(JSON.stringify(url.includes('/-/v1/search') ? search : metadata));
}

/** One TAB with the registry on. */
export async function tab(box, line, { env, ...overrides } = {}) {
  const settings = { ...DEFAULT_SETTINGS, registry: true };
  // This machine's own settings may name a proxy or certificates.
  const own = { ...box.env, npm_config_globalconfig: join(box.home, 'none'), ...env };
  const { answer, notes } = await routed(box, line, '.', { settings, env: own, ...overrides });
  return { values: answer.candidates.map(({ value }) => value), notes };
}

/** The TAB after the first one's request has ended, so that no test depends on how fast a reply is. */
export async function secondTab(box, line, overrides) {
  await tab(box, line, overrides);
  await toolsSettled();
  return tab(box, line, overrides);
}

/** A real Verdaccio with no uplink, where `@corp` is only for those who have signed in. */
export async function startVerdaccio(box) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const host = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');
  const config = join(box.root, 'verdaccio/config.yaml');
  box.write({
    [config]: {
      storage: './storage',
      web: { enable: false },
      auth: { htpasswd: { file: './htpasswd' } },
      packages: { '@corp/*': { access: '$authenticated', publish: '$all' }, '**': { access: '$all', publish: '$all' } },
      log: { type: 'stdout', level: 'error' },
    },
  });
  const program = join(corpus('runners'), 'node_modules/verdaccio/bin/verdaccio');
  const child = spawn(process.execPath, [program, '--config', config, '--listen', host], {
    env: box.env,
    stdio: 'ignore',
  });
  const url = `http://${host}/`;
  const put = async (path, body, headers) => {
    const request = {
      method: 'PUT',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    };
    const response = await fetch(url + path, request);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  await vi.waitFor(() => fetch(`${url}-/ping`), { timeout: 120_000, interval: 100 });
  const { token } = await put('-/user/org.couchdb.user:tester', { name: 'tester', password: 'tester' });
  return {
    host,
    url,
    token,
    stop: () => child.kill('SIGKILL'),
    publish(name, version, tag = 'latest') {
      const file = `${name.split('/').at(-1)}-${version}.tgz`;
      const versions = {
        [version]: { name, version, description: 'Published here', dist: { tarball: `${url}${name}/-/${file}` } },
      };
      const body = {
        name,
        'dist-tags': { [tag]: version },
        versions,
        _attachments: { [file]: { data: 'AA==', length: 1 } },
      };
      return put(name.replace('/', '%2f'), body, { authorization: `Bearer ${token}` });
    },
  };
}
