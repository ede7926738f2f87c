import type { Answer } from '../spec/answer.js';
import { stripEscapes } from '../spec/printable.js';
import { parseReply } from '../spec/wire.js';
import { commandLine, type Run, runTool } from '../tools/run/run.js';
import type { ToolQuery } from '../tools/cache/query.js';
import { failed, passed, type Result, warned } from './result.js';

const NO_SUCH_WORD = 'tab-check-no-such-word';
/** Bounds the search for an option that has values, since each try starts the tool. */
const MAX_TRIES = 12;

interface Exchange {
  shown: string;
  run: Run;
  answer?: Answer;
}

type Ask = (words: string[], place?: 'project' | 'room') => Promise<Exchange>;

/** Checks the replies to `<tool> <request> <words>`. The first is asked for in the scratch room. */
export async function* checkWire(query: ToolQuery, request: string[], isTrusted: boolean): AsyncGenerator<Result> {
  const ask: Ask = async (words, place = 'project') => {
    const invocation = { args: [...request, ...words] };
    const run = await runTool(query, invocation, place);
    const answer = run.exitCode === 0 ? parseReply(run.stdout) : undefined;
    return { shown: commandLine(query, invocation), run, answer };
  };

  const inRoom = await ask([''], 'room');
  if (inRoom.run.wroteInRoom) {
    const remedy = 'Answer the request and exit before the program does any work of its own.';
    return yield failed('changes nothing', `${inRoom.shown} wrote into an empty directory`, remedy);
  }
  yield passed('changes nothing', `${inRoom.shown} wrote nothing into an empty directory`);

  const first = isTrusted ? await ask(['']) : inRoom;
  const form = checkForm('reply', first);
  yield form;
  if (form.status === 'fail') return;
  yield checkForm('unknown word', await ask([NO_SUCH_WORD, '']));
  const commands = (first.answer?.candidates ?? []).map(({ value }) => [value]);
  yield* checkOptions(ask, [[], ...commands]);
}

function checkForm(name: string, { shown, run, answer }: Exchange): Result {
  if (run.exitCode !== 0) {
    const cause = /^\w*error\b.{0,200}/im.exec(run.stderr)?.[0];
    const remedy = 'Print the reply and exit with 0, whatever the words are, without reading stdin.';
    return failed(name, `${shown} ${run.ending}${cause ? `: ${cause.trim()}` : ''}`, remedy);
  }
  const last = run.stdout.trimEnd().split('\n').at(-1) ?? '';
  if (!answer) {
    const found = last ? `ended with ${JSON.stringify(last.slice(0, 80))}` : 'printed nothing';
    return failed(name, `${shown} ${found}`, 'End the reply with a line such as :4, and print nothing after it.');
  }
  const bits = Number(last.slice(1));
  if (bits >= 64 || (bits % 2 === 1 && run.stdout.trim() !== last)) {
    const remedy = 'The last line is a set of bits, not a count: :4 for no files, :0 to allow them.';
    return failed(name, `${shown} ended with ${last}, which discards the candidates or means nothing`, remedy);
  }
  if (stripEscapes(run.stdout) !== run.stdout) {
    return warned(name, `${shown} printed escape codes`, 'Turn colour off in a reply.');
  }
  const prose = answer.candidates.find(({ value }) => value.trim().split(/ +/).length > 2 || / {2}/.test(value));
  if (prose) {
    const remedy = 'Send banners and logs to stderr, and put a tab character between a value and its description.';
    return warned(name, `${shown} offers ${JSON.stringify(prose.value.slice(0, 80))} as a candidate`, remedy);
  }
  return passed(name, `${shown} gave ${count(answer)} and ${last}`);
}

/** Finds an option with values, and tries it in its `--flag=value` form. */
async function* checkOptions(ask: Ask, paths: string[][]): AsyncGenerator<Result> {
  let tries = 0;
  for (const path of paths) {
    if (++tries > MAX_TRIES) return;
    const listing = await ask([...path, '--']);
    if (!listing.answer) return yield checkForm('options', listing);
    const flags = listing.answer.candidates.map(({ value }) => value).filter((value) => /^--[^=]+$/.test(value));
    const doubled = flags.find((flag) => flag.startsWith('---'));
    if (doubled) return yield failed('options', `${listing.shown} offers ${doubled}`, 'Declare it without its dashes.');
    const positionals = flags.length > 0 ? valuesOf(await ask([...path, ''])) : [];
    for (const flag of flags.filter((name) => name !== '--help' && name !== '--version')) {
      if (++tries > MAX_TRIES) return;
      const value = valuesOf(await ask([...path, flag, ''])).find((offered) => !positionals.includes(offered));
      if (value !== undefined) return yield await checkAttached(ask, path, flag, value);
    }
  }
}

async function checkAttached(ask: Ask, path: string[], flag: string, value: string): Promise<Result> {
  const attached = await ask([...path, `${flag}=`]);
  if (valuesOf(attached).includes(value)) return passed('option values', `${attached.shown} offers ${value}`);
  const remedy = `After ${flag}= reply with the bare values, as after ${flag} and a space.`;
  return warned('option values', `${attached.shown} does not offer ${value}`, remedy);
}

function valuesOf({ answer }: Exchange): string[] {
  return answer?.candidates.map(({ value }) => value) ?? [];
}

export function count({ candidates }: Answer): string {
  return candidates.length === 1 ? '1 candidate' : `${candidates.length} candidates`;
}
