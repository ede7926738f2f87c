import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Context, Environment } from '../base/context.js';
import { statOf } from '../base/stamp.js';
import type { Answer } from '../spec/answer.js';
import { HEARTBEAT_HEADER, SILENCE_MS } from './heartbeat.js';
import { type Runtime, runtimeProblem } from './runtime.js';

export interface DaemonStatus {
  pid: number;
  version: string;
  build: string;
  root: string;
  socket: string;
  uptimeSeconds: number;
  requests: number;
  memoryBytes: number;
}

/** Longer than a TAB's patience, because a daemon that fails this is taken for frozen and ended. */
const STATUS_TIMEOUT_MS = 3000;

export function askStatus(runtime: Runtime): Promise<DaemonStatus | undefined> {
  return call(runtime, '/v1/status', STATUS_TIMEOUT_MS);
}

export function askAnswer(
  runtime: Runtime,
  words: string[],
  cwd: string,
  env: Environment,
): Promise<Answer | undefined> {
  return call(runtime, '/v1/complete', SILENCE_MS, { words, cwd, env });
}

/** Lets the daemon prepare for the next TAB, after one that it did not answer. */
export function tellAnswered(
  runtime: Runtime,
  words: string[],
  answer: Answer,
  { cwd, env }: Context,
): Promise<unknown> {
  // It only matters whether there was exactly one.
  return call(runtime, '/answered', SILENCE_MS, { words, candidates: answer.candidates.slice(0, 2), cwd, env });
}

/** Any failure gives `undefined`: the caller always has another way. */
function call<Reply>(runtime: Runtime, path: string, timeout: number, body?: object): Promise<Reply | undefined> {
  if (!statOf(runtime.pidFile) || runtimeProblem(runtime)) return Promise.resolve(undefined);
  const headers = { 'content-type': 'application/json', [HEARTBEAT_HEADER]: '1' };
  const options = { socketPath: runtime.socket, path, timeout, agent: false, ...(body && { method: 'POST', headers }) };
  return new Promise((settle) => {
    const fail = (): void => {
      outgoing.destroy();
      settle(undefined);
    };
    const outgoing = request(options, (response) => {
      if (response.statusCode === 200) (json(response) as Promise<Reply>).then(settle, fail);
      else fail();
    });
    outgoing.on('timeout', fail).on('error', fail);
    outgoing.end(body && JSON.stringify(body));
  });
}
