import type { Environment } from '../base/context.js';
import { splitCommands } from '../shells/words.js';

/** A message is a count, that many fields, then the environment, all separated by NULs. The service checks the result. */
export function decodeShellRequest(message: string): unknown {
  const [, shell, cwd, text, ...facts] = message.split('\0');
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
