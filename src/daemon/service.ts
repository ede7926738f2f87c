import { isAbsolute } from 'node:path';
import * as z from 'zod';
import type { Context, Environment } from '../base/context.js';
import { createContext, prepareNextTab, resolve } from '../resolve/resolve.js';
import { replyToLine } from '../resolve/shell-line.js';
import { splitLine } from '../shells/line.js';
import type { Shell } from '../shells/shell.js';
import { findShell } from '../shells/shells.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { printable } from '../spec/printable.js';

const directory = z.string().refine(isAbsolute, 'expected an absolute path');

export const completeRequest = z
  .object({
    cwd: directory,
    env: z.record(z.string(), z.string()).optional(),
    words: z.array(z.string()).min(2).optional(),
    line: z.string().optional(),
  })
  .refine(({ words, line }) => (words === undefined) !== (line === undefined), 'expected either "words" or "line"');

export const shellRequest = z.object({
  shell: z.string().transform(findShell).pipe(z.custom<Shell>(Boolean, 'expected a known shell')),
  cwd: directory,
  text: z.string(),
  facts: z.array(z.string()),
  // Only our own scripts send it, and checking each variable would be most of a warm request's work.
  env: z.custom<Environment>((env) => typeof env === 'object' && env !== null),
});

export const answeredTab = z.object({
  cwd: directory,
  env: z.record(z.string(), z.string()),
  words: z.array(z.string()),
  candidates: z.array(z.object({ value: z.string(), group: z.string().optional() })),
});

export type CompleteRequest = z.infer<typeof completeRequest>;
export type AnsweredTab = z.infer<typeof answeredTab>;
export type ShellRequest = z.infer<typeof shellRequest>;

export interface CompleteReply extends Answer {
  notes: string[];
}

/** What the daemon does for a request, whichever way it came. */
export class Service {
  requests = 0;
  readonly #onRequest: (context: Context) => void;

  constructor(onRequest: (context: Context) => void) {
    this.#onRequest = onRequest;
  }

  async complete({ cwd, env: sent, words, line = '' }: CompleteRequest): Promise<CompleteReply> {
    const env = sent ?? process.env;
    const notes: string[] = [];
    const context = await this.#startRequest(cwd, env, (sentence) => notes.push(sentence));
    const split = words ? { words, shellsOwn: false } : splitLine(line, 'posix', env);
    const answer = split.shellsOwn ? NO_OPINION : await resolve(split.words, context);
    return { ...printable(answer), notes: [...notes] };
  }

  async replyToShell(request: ShellRequest, onNotice: (text: string) => void = () => {}): Promise<string> {
    return replyToLine(request.shell, request, await this.#startRequest(request.cwd, request.env), { onNotice });
  }

  /** For a TAB that `tab __line` answered before there was a daemon. */
  async prepareAfter({ cwd, env, words, candidates }: AnsweredTab): Promise<void> {
    const context = await createContext({ cwd, env, startedAt: performance.now(), inDaemon: true });
    prepareNextTab(words, { candidates, files: false }, context);
  }

  async #startRequest(cwd: string, env: Environment, note?: (sentence: string) => void): Promise<Context> {
    this.requests++;
    const context = await createContext({ cwd, env, note, startedAt: performance.now(), inDaemon: true });
    this.#onRequest(context);
    return context;
  }
}
