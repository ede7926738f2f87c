import { isAbsolute } from 'node:path';
import type { Environment } from '../base/context.js';
import { findShell } from '../shells/shells.js';
import { splitCommands } from '../shells/words.js';
import type { ShellRequest } from './service.js';

/** A message is a count, that many fields, then the environment, all separated by NULs. */
export function decodeShellRequest(message: string): ShellRequest {
  const [, name, cwd = '', text, ...facts] = message.split('\0');
  const shell = findShell(name);
  if (!shell || !isAbsolute(cwd) || text === undefined) throw new Error('the request is malformed');
  const env = environmentOf(facts.pop() ?? '');
  return { shell, cwd, text, facts, env };
}

let last = { exports: '', env: {} };

/** One TAB's environment is nearly always the last one's. */
function environmentOf(exports: string): Environment {
  if (exports !== last.exports) last = { exports, env: readExports(exports) };
  return last.env;
}

/** Commands of the form `export NAME=<quoted value>`. */
function readExports(exports: string): Environment {
  const entries = splitCommands(exports).flatMap(({ words }) => {
    const assignment = words.at(-1)?.text ?? '';
    const equals = assignment.indexOf('=');
    return equals > 0 ? [[assignment.slice(0, equals), assignment.slice(equals + 1)]] : [];
  });
  return Object.fromEntries(entries);
}
