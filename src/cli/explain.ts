import type { Context, Trouble } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { withoutSecrets } from '../base/secrets.js';
import { longerWait } from '../base/waiting.js';
import { toolsSettled } from '../cache/pending.js';
import { runtimeOf, runtimeProblem } from '../daemon/runtime.js';
import { answerLine } from '../resolve/shell-line.js';
import { splitLine } from '../shells/line.js';
import { withoutLetters } from '../shells/loose.js';
import { quotePosix } from '../shells/quote.js';
import { type Answer, splitAttachedValue } from '../spec/answer.js';
import { printable, printableLine } from '../spec/printable.js';
import { colors } from './colors.js';
import { ownContext } from './in-process.js';
import { table } from './table.js';

const MAX_SHOWN = 40;

const FLAGS = ['--trace', '--json'];
const MAX_TROUBLES = 4;
const MAX_EXAMPLES = 8;

/** One argument is a line; several are its words. */
export async function run(args: string[]): Promise<void> {
  const { flags, given } = splitFlags(args);
  if (given.length === 0) throw new UserError("missing line; for example: tab explain 'pnpm vite bu'");
  const text = given.length === 1 ? (given[0] ?? '') : given.map(quotePosix).join(' ');
  const notes: string[] = [];
  const troubles = new Map<string, Trouble>();
  const note: Context['note'] = (sentence, trouble) => {
    notes.push(printableLine(sentence));
    if (trouble) troubles.set(printableLine(sentence), trouble);
  };
  const context = await ownContext({ note });
  const line = splitLine(text, 'posix', process.env);
  if (line.shellsOwn)
    context.note('The shell completes this word itself: it is a redirection, or holds `~` or `$`.', {});
  const open = { words: line.shellsOwn ? undefined : line.words, wordsAfter: [], facts: { before: text } };
  const ask = async (words = open.words, asker = context): Promise<Answer> =>
    answerLine(
      { name: 'sh' },
      { ...open, words },
      { ...asker, deadline: performance.now() + context.settings.waitMs },
      { onNotice: () => {} },
    );
  const earlierTroubles = [...troubles];
  let answer = await ask().finally(toolsSettled);
  const slowTool = answer.stillAsking;
  if (slowTool) {
    // The tool has ended by now, so what a second TAB finds takes the place of what the first did.
    troubles.clear();
    for (const [sentence, trouble] of earlierTroubles) troubles.set(sentence, trouble);
    answer = await ask().finally(toolsSettled);
    if (answer.candidates.length > 0)
      note(`${slowTool} took longer than a TAB waits, so only a later TAB has these.`, longerWait(context));
  }
  if (open.words && answer.candidates.length === 0 && troubles.size === 0) {
    const word = open.words.at(-1) ?? '';
    const stem = withoutLetters(word);
    const quiet = { ...context, note: () => {} };
    const wider = stem === word ? answer : await ask(open.words.with(-1, stem), quiet).finally(toolsSettled);
    const { value } = splitAttachedValue(word);
    if (wider.candidates.length > 0) note(describeMismatch(value, printable(wider)), {});
    else if (answer.files) note('tab knows of no words that belong here.', {});
  }
  answer = printable(answer);
  noteTransport(context);

  if (flags.includes('--json')) {
    const listed = [...troubles].map(([sentence, { cure }]) => ({ sentence, cure }));
    return console.log(JSON.stringify({ words: line.words, ...answer, troubles: listed, notes }, null, 2));
  }
  const causes = [...troubles].slice(0, MAX_TROUBLES).map(describeTrouble);
  const parts = answer.candidates.length > 0 ? [describe(answer), ...causes] : [...causes, describe(answer)];
  const trace = [
    `Words: ${printableLine(JSON.stringify(line.words)).slice(0, 500)}`,
    ...notes.map((note) => `- ${note}`),
  ];
  const hint = answer.candidates.length > 0 ? [] : ['For each step, run it again with: tab explain --trace'];
  console.log([...parts, ...(flags.includes('--trace') ? [trace.join('\n')] : hint)].join('\n\n'));
}

/** Ours stand before the line, or after one that is given as a single argument. */
function splitFlags(args: string[]): { flags: string[]; given: string[] } {
  const start = args.findIndex((arg) => !FLAGS.includes(arg));
  const [first = '', ...rest] = start < 0 ? [] : args.slice(start);
  if (first.includes(' ') && rest.every((arg) => FLAGS.includes(arg))) return { flags: args, given: [first] };
  return { flags: args.slice(0, start), given: first === '--' || start < 0 ? rest : [first, ...rest] };
}

function describeMismatch(typed: string, { candidates }: Answer): string {
  const shown = candidates.slice(0, MAX_EXAMPLES).map(({ value }) => value);
  const more = candidates.length > shown.length ? `, and ${candidates.length - shown.length} more` : '';
  return `No word that belongs here starts with "${withoutSecrets(typed)}". Those are: ${shown.join(', ')}${more}.`;
}

function describeTrouble([sentence, { cure }]: [string, Trouble]): string {
  return cure ? `${sentence}\nFix: ${colors.bold(printableLine(cure))}` : sentence;
}

function noteTransport({ env, note }: Context): void {
  const problem = runtimeProblem(runtimeOf(env));
  if (problem) note(`No daemon is used, so each TAB starts Node: ${problem}.`, { cure: 'tab doctor' });
  if (JSON.stringify(env).length > LIMITS.requestBytes) {
    note(
      `The environment is over the request size limit of ${LIMITS.requestBytes} bytes, so each TAB starts Node.`,
      {},
    );
  }
}

function describe({ candidates, files, hints = [] }: Answer): string {
  const lines = [...hints];
  if (candidates.length > 0) {
    const rows = candidates.slice(0, MAX_SHOWN).map(({ value, description = '' }) => [value, description]);
    lines.push(
      candidates.length === 1 ? 'A TAB offers 1 candidate:' : `A TAB offers ${candidates.length} candidates:`,
      table(rows, '  '),
    );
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
