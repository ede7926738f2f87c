import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { Environment } from '../../../base/context.js';
import { messageOf } from '../../../base/errors.js';
import { isNative } from '../../../project/native.js';
import { errorLineOf } from '../error-line.js';
import type { Launch } from '../process-group.js';
import { makeScratchDirectory, removeScratchSoon } from '../scratch.js';
import SCRIPT from '../scripts/self-test.cjs?raw';
import { type Confiner, isolatedIn, runConfined, systemProgram } from './confined.js';

const TIME_LIMIT_MS = 10_000;
/** As scripts/self-test.cjs, for Linux. */
const IN_PERL = `my $port = shift; open FILE, '>', $_ for @ARGV;
  my $socket; print 'refused' unless socket($socket, 2, 1, 0) and connect $socket, pack 'S n C4 x8', 2, $port, 127, 0, 0, 1`;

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
      ...testProgram(env, [inside, outside], port),
      cwd: room,
      env: { PATH: env.PATH, TMPDIR: room, TAB_SELF_TEST: JSON.stringify({ paths: [inside, outside], port }) },
      timeoutMs: TIME_LIMIT_MS,
      lowPriority: false,
      endsAtOnce: true,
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
    if (root) removeScratchSoon(root);
  }
}

/** perl starts ten times as fast as Node. On macOS the test must also show that Node can start at all. */
function testProgram(env: Environment, paths: string[], port: number): Pick<Launch, 'file' | 'args'> {
  const perl = process.platform === 'linux' ? systemProgram('perl', env) : undefined;
  if (perl && isNative(perl)) return { file: perl, args: ['-e', IN_PERL, String(port), ...paths] };
  return { file: process.execPath, args: ['--input-type=commonjs', '--eval', SCRIPT] };
}
