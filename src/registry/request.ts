import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import { rootCertificates } from 'node:tls';
import { createGunzip } from 'node:zlib';
import agents from '@npmcli/agent';
import type { Environment } from '../base/context.js';
import { version } from '../base/installation.js';
import { readTextFile } from '../base/text-file.js';
import type { NpmSettings } from '../project/npmrc.js';
import { addressPrefixes } from './credentials.js';
import type { Endpoint } from './endpoint.js';

export interface Download {
  url: URL;
  accept: string;
  maxBytes: number;
  onChunk(chunk: Buffer): void;
}

const MAX_REDIRECTS = 3;

/** The registry has asked to be left alone. */
export class Overloaded extends Error {
  /** Missing if it did not say. */
  readonly retryAfterMs: number | undefined;

  /** `retryAfter` is a number of seconds, or a date. */
  constructor(status: number, retryAfter = '') {
    super(`it answered with status ${status}`);
    const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
    this.retryAfterMs = Number.isNaN(ms) ? undefined : ms;
  }
}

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
    if (statusCode === 429 || (statusCode === 503 && headers['retry-after']))
      throw new Overloaded(statusCode, headers['retry-after']);
    if (statusCode < 300 || statusCode >= 400 || !headers.location)
      throw new Error(`it answered with status ${statusCode}`);
    url = new URL(headers.location, url);
    // Some private registries send what they lack on to the public one, which would tell that one the name.
    if (url.origin !== endpoint.registry.origin)
      throw new Error('it redirected to another server, which is not followed');
    if (redirects === MAX_REDIRECTS) throw new Error('it redirected too often');
  }
}

function get(
  url: URL,
  accept: string,
  { registry, authorization, proxy, settings }: Endpoint,
  env: Environment,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const fileFor = (name: string): string | undefined => {
    const file = addressPrefixes(registry)
      .map((prefix) => settings[prefix + name])
      .find(Boolean);
    return file && readTextFile(file);
  };
  const tls = {
    ca: authorities(settings, env),
    cert: fileFor('certfile'),
    key: fileFor('keyfile'),
    rejectUnauthorized: settings['strict-ssl'] !== 'false',
  };
  // Left to itself the agent would go by this process's variables, and the daemon serves many shells.
  const agent = proxy ? new agents.Agent({ ...tls, proxy, noProxy: [], keepAlive: false }) : false;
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
