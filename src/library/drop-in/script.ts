import { isAbsolute } from 'node:path';
import { statOf } from '../../base/stamp.js';
import { splitLine } from '../../shells/line.js';
import { completionScript } from '../script.js';
import { print } from './print.js';

/** Prints the script for `shell`. `executable` is the shell text that starts the program, such as `node cli.js`. */
export function script(shell: string, name: string, executable: string): void {
  try {
    print(completionScript(shell, { name, command: executable === name ? undefined : wordsOf(executable) }));
  } catch (error) {
    throw withoutStack(error as Error, name);
  }
}

/** A mistyped shell is the user's slip. Programs may catch the error, and if none does it ends as one line. */
function withoutStack(error: Error, name: string): Error {
  error.stack = `${name}: ${error.message}`;
  const report = (thrown: unknown): void => {
    console.error(thrown === error ? error.stack : thrown);
    process.exit(1);
  };
  if (process.listenerCount('uncaughtException') === 0) {
    process.once('uncaughtException', report);
    setImmediate(() => process.off('uncaughtException', report)).unref();
  }
  return error;
}

function wordsOf(executable: string): string[] {
  if (isAbsolute(executable) && statOf(executable)?.isFile()) return [executable];
  const text = process.platform === 'win32' ? executable.replaceAll('\\', '/') : executable;
  // Any first word keeps the splitter from dropping `NAME=value`, which `env` then carries out.
  const words = splitLine(`program ${text} `, 'posix').words.slice(1, -1);
  return /^\w+=/.test(words[0] ?? '') ? ['env', ...words] : words;
}
