import { type IncomingMessage, request } from 'node:http';
import { connect } from 'node:net';
import { json, text } from 'node:stream/consumers';
import type { Context, Environment } from '../base/context.js';
import { codeOf } from '../base/errors.js';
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

/** What a shell's script inserts. `line` is what `Service.replyToShell` takes. */
export function askReply(runtime: Runtime, line: object): Promise<string | undefined> {
  return call(runtime, '/line', SILENCE_MS, line, async (response) => (await text(response)).slice(1, -1));
}

/** Whether any process has the daemon's pipe open, even a frozen one. On Windows a pipe goes when its process does. */
export function isPipeHeld({ socket }: Runtime): Promise<boolean> {
  return new Promise((settle) => {
    const end = (error?: Error): void => {
      connection.destroy();
      settle(codeOf(error) !== 'ENOENT');
    };
    const connection = connect({ path: socket, timeout: SILENCE_MS }, end).on('timeout', end).on('error', end);
  });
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
function call<Reply>(
  runtime: Runtime,
  path: string,
  timeout: number,
  body?: object,
  read: (response: IncomingMessage) => Promise<unknown> = json,
): Promise<Reply | undefined> {
  if (!statOf(runtime.pidFile) || runtimeProblem(runtime)) return Promise.resolve(undefined);
  const headers = { 'content-type': 'application/json', [HEARTBEAT_HEADER]: '1' };
  const options = { socketPath: runtime.socket, path, timeout, agent: false, ...(body && { method: 'POST', headers }) };
  return new Promise((settle) => {
    const fail = (): void => {
      outgoing.destroy();
      settle(undefined);
    };
    const outgoing = request(options, (response) => {
      if (response.statusCode === 200) (read(response) as Promise<Reply>).then(settle, fail);
      else fail();
    });
    outgoing.on('timeout', fail).on('error', fail);
    outgoing.end(body && JSON.stringify(body));
  });
}
