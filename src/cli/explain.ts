import type { Context } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { toolsSettled } from '../cache/pending.js';
import { runtimeOf, runtimeProblem } from '../daemon/runtime.js';
import { answerLine } from '../resolve/shell-line.js';
import { splitLine } from '../shells/line.js';
import { quotePosix } from '../shells/quote.js';
import type { Answer } from '../spec/answer.js';
import { printable, printableLine } from '../spec/printable.js';
import { ownContext } from './in-process.js';
import { table } from './table.js';

const MAX_SHOWN = 40;

/** One argument is a line; several are its words. */
export async function run(args: string[]): Promise<void> {
  const given = args[0] === '--' ? args.slice(1) : args;
  if (given.length === 0) throw new UserError("missing line; for example: tab explain 'pnpm vite bu'");
  const text = given.length === 1 ? (given[0] ?? '') : given.map(quotePosix).join(' ');
  const note = (sentence: string): void => console.log(`- ${printableLine(sentence)}`);
  const line = splitLine(text, 'posix', process.env);
  console.log(`Words: ${printableLine(JSON.stringify(line.words)).slice(0, 500)}`);
  const context = await ownContext(note);
  noteTransport(context);
  if (line.shellsOwn) note('The shell completes this word itself: it is a redirection, or holds `~` or `$`.');
  const words = line.shellsOwn ? undefined : line.words;
  const open = { words, wordsAfter: [], facts: { before: text } };
  const answer = printable(await answerLine({ name: 'sh' }, open, context, { onNotice: () => {} }));
  // A tool that outlasts the wait leaves its answer, or the reason why it has none, for the next TAB.
  await toolsSettled();
  console.log(`\n${describe(answer)}`);
}

function noteTransport({ env, note }: Context): void {
  const problem = runtimeProblem(runtimeOf(env));
  if (problem) note(`No daemon is used, so each TAB starts Node: ${problem}.`);
  if (JSON.stringify(env).length > LIMITS.requestBytes) {
    note(`The environment is over the request size limit of ${LIMITS.requestBytes} bytes, so each TAB starts Node.`);
  }
}

function describe({ candidates, files, hints = [] }: Answer): string {
  const lines = [...hints];
  if (candidates.length > 0) {
    const rows = candidates.slice(0, MAX_SHOWN).map(({ value, description = '' }) => [value, description]);
    lines.push(candidates.length === 1 ? '1 candidate:' : `${candidates.length} candidates:`, table(rows, '  '));
    if (candidates.length > MAX_SHOWN) lines.push(`  and ${candidates.length - MAX_SHOWN} more`);
  }
  if (typeof files === 'object') {
    const kinds = [...(files.extensions ?? []).map((suffix) => `*.${suffix}`), ...(files.patterns ?? [])].join(', ');
    const where = files.within ? ` in ${files.within}` : '';
    lines.push(
      printableLine(`Offers ${files.directories ? 'directories' : 'files'}${kinds && ` (${kinds})`}${where}.`),
    );
  } else if (candidates.length === 0) {
    lines.push(files ? 'No candidates: the shell offers files.' : 'No candidates, and no files: nothing fits here.');
  }
  return lines.join('\n');
}
