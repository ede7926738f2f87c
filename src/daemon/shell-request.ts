import type { Environment } from '../base/context.js';
import { splitCommands } from '../shells/words.js';

/** What a shell's script sends: a count, that many fields, then its environment, all separated by NULs. */
export interface ShellRequest {
  shell?: string;
  cwd?: string;
  text?: string;
  facts: string[];
  env: Environment;
}

type EnvironmentReader = (text: string) => Environment;

/** Fields are not checked here: the route's schema does that. */
export function decodeShellRequest(message: string, readEnvironment: EnvironmentReader): ShellRequest {
  const count = Math.min(Number.parseInt(message, 10) || 0, 16);
  const fields = message.split('\0', count + 1);
  const [, shell, cwd, text, ...facts] = fields;
  return { shell, cwd, text, facts, env: readEnvironment(message.slice(fields.join('\0').length + 1)) };
}

/** zsh sends `NAME=value` fields. */
export const readAssignments: EnvironmentReader = rememberingLast((text) => toEnvironment(text.split('\0')));

/** bash sends the output of `export -p`: commands such as `declare -x NAME="value"`. Arrays are not exported. */
export const readExports: EnvironmentReader = rememberingLast((text) =>
  toEnvironment(
    splitCommands(text).flatMap(({ words }) => {
      const last = words.at(-1);
      return last && !/^-\w*[aA]/.test(words[1]?.text ?? '') ? last.text : [];
    }),
  ),
);

function toEnvironment(assignments: string[]): Environment {
  return Object.fromEntries(
    assignments.flatMap((assignment) => {
      const equals = assignment.indexOf('=');
      return equals > 0 ? [[assignment.slice(0, equals), assignment.slice(equals + 1)]] : [];
    }),
  );
}

/** One TAB's environment is nearly always the last one's. */
function rememberingLast(read: EnvironmentReader): EnvironmentReader {
  let last: { text: string; env: Environment } | undefined;
  return (text) => (last?.text === text ? last : (last = { text, env: read(text) })).env;
}
