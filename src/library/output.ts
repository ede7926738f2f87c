import { writeSync } from 'node:fs';
import { codeOf } from '../base/errors.js';

/** Done when it returns, so an exit loses nothing. It also spares the 3 ms that setting up `process.stdout` takes. */
export function writeOut(text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(1, bytes, written);
    } catch (error) {
      if (codeOf(error) === 'EPIPE') return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Sends what a completer logs to stderr, where it cannot pass for a candidate. Returns the way to undo that. */
export function divertLogs(): () => void {
  const { log, info, debug, error } = console;
  Object.assign(console, { log: error, info: error, debug: error });
  return () => void Object.assign(console, { log, info, debug });
}

/** What the program's `exit` listeners log must not follow the reply or the script. */
export function exitQuietly(code: number): never {
  divertLogs();
  return process.exit(code);
}
