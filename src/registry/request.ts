import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { rootCertificates } from 'node:tls';
import { createGunzip } from 'node:zlib';
import agents from '@npmcli/agent';
import getAuth from 'npm-registry-fetch/lib/auth.js';
import type { Environment } from '../base/context.js';
import { version } from '../base/installation.js';
import { readTextFile } from '../base/text-file.js';
import type { NpmSettings } from '../project/npmrc.js';
import type { Endpoint } from './endpoint.js';

export interface Download {
  url: URL;
  accept: string;
  maxBytes: number;
  onChunk(chunk: Buffer): void;
}

const MAX_REDIRECTS = 3;

/** Sends one GET, with no retry. It throws with a cause that holds no credential. */
export async function download(
  request: Download,
  endpoint: Endpoint,
  env: Environment,
  signal: AbortSignal,
): Promise<void> {
  let { url } = request;
  for (let redirects = 0; ; redirects++) {
    const response = await get(url, request.accept, endpoint, env, signal);
    const { statusCode = 0, headers } = response;
    if (statusCode === 200) return read(response, request);
    response.destroy();
    if (statusCode < 300 || statusCode >= 400 || !headers.location)
      throw new Error(`it answered with status ${statusCode}`);
    url = new URL(headers.location, url);
    // Some private registries send what they lack on to the public one, which would tell that one the name.
    if (url.origin !== endpoint.registry.origin)
      throw new Error('it redirected to another server, which is not followed');
    if (redirects === MAX_REDIRECTS) throw new Error('it redirected too often');
  }
}

/** The credentials that a request to this registry carries. */
export function secretsOf({ registry, settings }: Endpoint): Environment {
  const { token, auth } = getAuth(registry.href, { ...settings, registry: registry.href });
  const password = Buffer.from(auth ?? '', 'base64')
    .toString()
    .replace(/^[^:]*:/, '');
  return { token: token ?? '', auth: auth ?? '', password };
}

function get(
  url: URL,
  accept: string,
  { registry, settings }: Endpoint,
  env: Environment,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const { token, auth, cert, key } = getAuth(url.href, { ...settings, registry: registry.href });
  const authorization = token ? `Bearer ${token}` : auth && `Basic ${auth}`;
  const tls = {
    ca: authorities(settings, env),
    cert: cert ?? undefined,
    key: key ?? undefined,
    rejectUnauthorized: settings['strict-ssl'] !== 'false',
  };
  // The daemon serves many shells, so the proxy comes from the request's environment and not the process's.
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const plainProxy = url.protocol === 'http:' ? variable('http_proxy') : undefined;
  const proxy = [settings['https-proxy'], settings.proxy, variable('https_proxy'), plainProxy].find(
    (one) => one && one !== 'false' && one !== 'null',
  );
  const noProxy = (settings.noproxy ?? variable('no_proxy') ?? '').replaceAll('\n', ',');
  const agent = new agents.Agent({ ...tls, proxy: noProxy === '*' ? undefined : proxy, noProxy, keepAlive: false });
  const headers = {
    accept,
    'accept-encoding': 'gzip',
    'user-agent': `tabd/${version()}`,
    ...(authorization && { authorization }),
  };
  return new Promise((resolve, reject) => {
    (url.protocol === 'https:' ? https : http)
      .get(url, { ...tls, agent, headers, signal }, resolve)
      .on('error', reject);
  });
}

function authorities({ ca, cafile }: NpmSettings, env: Environment): string[] | undefined {
  if (cafile) return [readTextFile(cafile)];
  if (ca && ca !== 'null') return [ca.replaceAll('\\n', '\n')];
  const extra = env.NODE_EXTRA_CA_CERTS;
  try {
    return extra ? [...rootCertificates, readTextFile(extra)] : undefined;
  } catch {
    // Node too only warns of a missing file.
    return undefined;
  }
}

async function read(response: IncomingMessage, { maxBytes, onChunk }: Download): Promise<void> {
  const body =
    response.headers['content-encoding'] === 'gzip' ? pipeline(response, createGunzip(), () => {}) : response;
  let bytes = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new Error(`its reply is over the limit of ${maxBytes} bytes`);
    onChunk(chunk);
  }
}
