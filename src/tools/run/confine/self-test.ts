import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { Environment } from '../../../base/context.js';
import { messageOf } from '../../../base/errors.js';
import { errorLineOf } from '../error-line.js';
import { makeScratchDirectory } from '../scratch.js';
import SCRIPT from '../scripts/self-test.cjs?raw';
import { type Confiner, isolatedIn, runConfined } from './confined.js';

const TIME_LIMIT_MS = 10_000;

/** Why the confiner cannot be trusted, if so. A child must start, write in its room, and fail to write or connect outside. */
export async function selfTest(confiner: Confiner, env: Environment, signal: AbortSignal): Promise<string | undefined> {
  let wasReached = false;
  const server = createServer((socket) => {
    wasReached = true;
    socket.destroy();
  });
  let root: string | undefined;
  try {
    root = makeScratchDirectory(env);
    const room = join(root, 'room');
    const [inside, outside] = [join(room, 'inside'), join(root, 'outside')];
    mkdirSync(room);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    const launch = {
      file: process.execPath,
      args: ['--input-type=commonjs', '--eval', SCRIPT],
      cwd: room,
      env: { PATH: env.PATH, TMPDIR: room, TAB_SELF_TEST: JSON.stringify({ paths: [inside, outside], port }) },
      timeoutMs: TIME_LIMIT_MS,
      lowPriority: false,
      removeIfOrphaned: root,
      signal,
    };
    const output = await runConfined(confiner, launch, isolatedIn(room, launch, [], env));
    if (output.exitCode !== 0) return errorLineOf(output) ?? `the test program ${output.ending}`;
    if (!existsSync(inside)) return 'the test program could not write in its room';
    if (existsSync(outside)) return 'the test program wrote outside its room';
    return wasReached || output.stdout.trim() !== 'refused' ? 'the test program opened a connection' : undefined;
  } catch (error) {
    return messageOf(error);
  } finally {
    server.close();
    if (root) rmSync(root, { recursive: true, force: true });
  }
}
