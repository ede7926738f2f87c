import { homedir } from 'node:os';
import { splitAttachedValue } from '../spec/answer.js';
import type { Line } from './shell.js';
import { commandAtEnd, type Dialect, type Word } from './words.js';

const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;
const RUNS_NEXT_WORD = new Set(
  '! { and begin command do elif else env exec if nice nocorrect noglob nohup not or sudo then time until while'.split(
    ' ',
  ),
);

/** A line's text, up to the cursor, as the words of the command that it ends in. */
export function splitLine(text: string, dialect: Dialect): Line {
  const { words, outsideArguments } = commandAtEnd(text, dialect);
  const last = words.pop() ?? { text: '', raw: '', expands: false };
  const start = words.findIndex(({ raw }) => !ASSIGNMENT.test(raw) && !RUNS_NEXT_WORD.has(raw));
  const finished = start < 0 ? [] : words.slice(start).map(withHome);
  return {
    words: [...finished, last.text],
    rawWord: last.raw,
    shellsOwn: outsideArguments || last.expands || splitAttachedValue(last.raw).value.startsWith('~'),
  };
}

/** So that `pnpm -C ~/app` finds its directory. */
function withHome({ text, raw }: Word): string {
  const home = /^(?:~|"?\$HOME|"?\$\{HOME\})(?="?(?:\/|$))/.exec(raw)?.[0].replace('"', '');
  return home ? homedir() + text.slice(home.length) : text;
}
