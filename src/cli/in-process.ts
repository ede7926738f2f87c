import type { Context } from '../base/context.js';
import { stopTools } from '../cache/pending.js';
import { createContext, type Origin } from '../resolve/resolve.js';
import { currentDirectory } from './current-directory.js';
import { userEnvironment } from './user-environment.js';

/** The context of a request that this process answers itself. Its tools end with it on Ctrl-C or a hang-up. */
export function ownContext(origin: Partial<Pick<Origin, 'note' | 'startedAt'>> = {}): Promise<Context> {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => void stopTools().then(() => process.kill(process.pid, signal)));
  }
  return createContext({ cwd: currentDirectory(), env: userEnvironment(), startedAt: 0, inDaemon: false, ...origin });
}
