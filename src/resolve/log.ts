// The log that `tab config set log on` turns on: each TAB, with what `tab explain` would have said of it.
import { closeSync, constants, fchmodSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { LIMITS } from '../base/limits.js';
import { withoutSecrets } from '../base/secrets.js';
import { statOf } from '../base/stamp.js';
import { stateDirectory } from '../base/xdg.js';
import type { Answer } from '../spec/answer.js';
import { printableLine } from '../spec/printable.js';

/** A shorter value, such as `1` or `C`, is part of too many other words to be told apart. */
const MIN_HIDDEN_LENGTH = 4;
/** An entry is of little use without the directory in which the TAB was pressed. */
const WORKING_DIRECTORIES = new Set(['PWD', 'OLDPWD']);
const MAX_NOTES = 50;
const MAX_LINE_LENGTH = 500;

export function logPath(env: Environment): string {
  return join(stateDirectory(env), 'tab.log');
}

/** Answers as `answer` does, and logs it. A log that cannot be written costs nothing else. */
export async function withLog(
  words: string[],
  context: Context,
  answer: (context: Context) => Promise<Answer>,
): Promise<Answer> {
  const notes: string[] = [];
  const note: Context['note'] = (sentence, trouble) => {
    if (notes.length < MAX_NOTES) notes.push(sentence);
    context.note(sentence, trouble);
  };
  const startedAt = performance.now();
  const result = await answer({ ...context, note });
  const tookMs = Math.round(performance.now() - startedAt);

  const hide = variableHider(context.env);
  const texts = [`In ${context.cwd}: ${withoutSecrets(words.join(' '))}<TAB>`, ...notes];
  const [line, ...details] = texts.map((text) => printableLine(hide(text)).slice(0, MAX_LINE_LENGTH));
  const how = context.inDaemon ? 'by the daemon' : 'without a daemon';
  const outcome = `Answered ${how} in ${tookMs} ms. Candidates: ${result.candidates.length}. Files: ${result.files ? 'yes' : 'no'}.`;
  append(logPath(context.env), [`${new Date().toISOString()} ${line}`, ...details, outcome].join('\n  '));
  return result;
}

/** Puts each variable's name in place of its value, the longest value first. */
function variableHider(env: Environment): (text: string) => string {
  // A note may quote only the first line of a value.
  const parts = Object.entries(env).flatMap(([name, value = '']) =>
    WORKING_DIRECTORIES.has(name) ? [] : value.split('\n').map((part) => [part, name] as const),
  );
  const names = new Map(parts.filter(([part]) => part.length >= MIN_HIDDEN_LENGTH));
  const values = [...names.keys()].sort((a, b) => b.length - a.length);
  const hide = (text: string, from: number): string => {
    const at = values.findIndex((value, index) => index >= from && text.includes(value));
    const value = values[at];
    if (value === undefined) return text;
    return text
      .split(value)
      .map((rest) => hide(rest, at + 1))
      .join(`$${names.get(value)}`);
  };
  return (text) => hide(text, 0);
}

function append(path: string, entry: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    if ((statOf(path)?.size ?? 0) + Buffer.byteLength(entry) >= LIMITS.logBytes) renameSync(path, `${path}.1`);
    const { O_WRONLY, O_APPEND, O_CREAT, O_NOFOLLOW, O_NONBLOCK } = constants;
    const descriptor = openSync(path, O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_NONBLOCK, 0o600);
    try {
      fchmodSync(descriptor, 0o600);
      writeFileSync(descriptor, `${entry}\n`);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // The disk is full or read-only, or something else has the log's name.
  }
}
