// Says which server a real manager and `tab` each ask in the set-ups of one release. It is run where loopback is the only
// network, since a wrong answer would reach a public registry.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { execa } from 'execa';
import { configPath } from '../../src/config/load.js';
import { Sandbox, TAB } from '../support/sandbox.js';
import { PUBLIC, SET_UPS_BY_RELEASE } from './set-ups.js';

const [release] = process.argv.slice(2);
const launcher = release.replace(/\d+$/, '');
const NO_RETRIES = {
  npm_config_fetch_retries: '0',
  pnpm_config_fetch_retries: '0',
  npm_config_update_notifier: 'false',
  pnpm_config_update_notifier: 'false',
  ...(release === 'yarn4' && {
    YARN_HTTP_RETRY: '0',
    YARN_UNSAFE_HTTP_WHITELIST: '127.0.0.1',
    YARN_ENABLE_TELEMETRY: '0',
  }),
};

/** Called with the first request for the package. */
let onRequest;

async function serve(label) {
  const server = createServer(({ url, headers }, response) => {
    const [, path] = /^(.*\/)(?:@s(?:%2f|\/))?x$/i.exec(url.replace(/@s\//, '@s%2f')) ?? [];
    if (path) onRequest(label ? { proxy: label } : { asks: path, sent: headers.authorization });
    response.writeHead(404).end('{}');
  });
  server.on('connect', ({ url }, socket) => {
    if (/^(?:127|registry\.test)/.test(url)) onRequest({ proxy: label });
    socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

const [host, ...proxies] = [await serve(), await serve('P1'), await serve('P2')];

async function firstRequest(file, args, options) {
  const stop = new AbortController();
  let seen = { asks: null };
  onRequest = (request) => {
    if (!stop.signal.aborted) seen = request;
    stop.abort();
  };
  // Yarn 1 keeps trying for half a minute where there is no network.
  const child = execa(file, args, {
    ...options,
    extendEnv: false,
    reject: false,
    cancelSignal: stop.signal,
    killSignal: 'SIGKILL',
  });
  child.stdout.on('data', (text) => String(text).includes('trouble with your network') && stop.abort());
  // A request that leaves loopback reaches no server here, so only tab's own trace shows it.
  return /^\W*Asking https:\/\/registry\.npmjs/m.test((await child).stdout) ? { asks: PUBLIC } : seen;
}

async function observe({ name, files, env = {}, cwd = '.', flags = '' }) {
  const box = new Sandbox({ releases: [release] });
  const filled = (text) =>
    text
      .replace(/\/\/([ABC])\b/g, (_, letter) => `//@HOST@/${letter.toLowerCase()}/`)
      .replace(/(?<=^|[= "])([ABC])\b/g, (_, letter) => `http://@HOST@/${letter.toLowerCase()}/`)
      .replaceAll('@P1@', proxies[0])
      .replace(/\bP([12])\b/g, (_, number) => `http://${proxies[number - 1]}`)
      .replaceAll('@HOST@', host)
      .replaceAll('@PATH@', box.env.PATH)
      .replaceAll('@HOME@', box.home);
  try {
    const variables = Object.fromEntries(Object.entries(env).map(([key, value]) => [key, filled(value)]));
    const options = { cwd: join(box.project, cwd), env: { ...box.env, ...NO_RETRIES, ...variables } };
    box.write({
      'package.json': { name: 'p' },
      ...(release === 'yarn4' && { 'yarn.lock': '' }),
      [configPath(options.env)]: { version: 1, registry: true, daemon: false },
      ...Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace(/^~/, box.home), filled(text)])),
    });
    const words = ['add', ...filled(flags).split(' ').filter(Boolean)];
    const ours = await firstRequest(box.node, [TAB, 'explain', '--trace', launcher, ...words, `${name}@`], options);
    const real = await firstRequest(box.program(launcher), [...words, name], options);
    return { ours, real };
  } finally {
    box.dispose();
  }
}

const observations = [];
for (const setUp of new Map(SET_UPS_BY_RELEASE).get(release)) observations.push(await observe(setUp));
console.log(JSON.stringify(observations));
