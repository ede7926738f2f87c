import { spawnSync } from 'node:child_process';
import { isAbsolute } from 'node:path';
import type { Environment } from '../../base/context.js';

/** The line that a shell prints last. */
export function askShell(program: string, args: string[], env: Environment): string | undefined {
  const { stdout } = spawnSync(program, args, { env, encoding: 'utf8', timeout: 10_000, killSignal: 'SIGKILL' });
  return stdout?.split(/\r?\n/).at(-2);
}

export function askPath(program: string, args: string[], env: Environment): string | undefined {
  const path = askShell(program, args, env);
  return path && isAbsolute(path) ? path : undefined;
}
