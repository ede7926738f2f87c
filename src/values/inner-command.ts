// Tools that run another command: one that is typed after them, or a task's.
import type { Context } from '../base/context.js';
import { lastCommandOf } from '../managers/command-line.js';
import { isLauncher } from '../managers/launchers.js';
import { answerAlong, routeCommand } from '../managers/route.js';
import { directoryAt } from '../managers/scope.js';
import { toolCandidates } from '../managers/toolboxes.js';
import { unwrapped } from '../managers/unwrap.js';
import type { Tool } from '../project/tool.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { locate } from '../spec/engine.js';
import { filesWithin } from '../spec/files-within.js';
import { parse } from '../spec/parse.js';
import { boundBy } from './bindings.js';
import { type LaidCommand, type LaidValue, overlayOfCommand } from './lay-over.js';
import type { ToolRequest } from './sources/query.js';
import { readSources } from './sources/sources.js';

interface Inner {
  /** From the program on. */
  words: string[];
  cwd: string;
  inSeveralDirectories?: boolean;
}

/** `"cov": "c8 pnpm cov"` would lead round for ever. */
const MAX_NESTED = 10;
const MAX_OWN_WORDS = 200;

/** The answer of the command inside this one, when the last word is that command's. */
export async function innerAnswer(
  laid: LaidCommand,
  request: ToolRequest,
  completeOther: (tool: Tool, words: string[], context: Context) => Promise<Answer>,
): Promise<Answer | undefined> {
  const inner = (await taskCommand(laid, request)) ?? (await typedCommand(laid, request));
  if (!inner) return undefined;
  const { tool } = request;
  const outer: Context & { nested?: number } = request.context;
  const inSeveralDirectories = inner.inSeveralDirectories || outer.inSeveralDirectories;
  const context = { ...outer, cwd: inner.cwd, inSeveralDirectories, nested: (outer.nested ?? 0) + 1 };
  if (context.nested > MAX_NESTED) {
    context.note(`The line holds over ${MAX_NESTED} commands inside one another, which is the limit.`, {});
    return NO_OPINION;
  }
  context.note(`${tool.name} hands these words to ${inner.words[0]}.`);
  const found = await routeCommand(inner.words, context);
  const answer = await answerAlong(found, inner.words.at(-1) ?? '', context, completeOther);
  return filesWithin(answer, inner.cwd, outer.cwd);
}

/** `mocha --gr` in `c8 --reporter text mocha --gr`. */
async function typedCommand(laid: LaidCommand, { words, context }: ToolRequest): Promise<Inner | undefined> {
  for (const [at, word] of words.slice(0, -1).slice(0, MAX_OWN_WORDS).entries()) {
    if (word.startsWith('-') || /^\w+=/.test(word)) continue;
    const { parsed, values } = locate(laid, words.slice(0, at + 1));
    if (!values.some(({ overlay }: LaidValue) => overlay?.runs)) continue;
    const isSubcommand = parse(laid, words.slice(0, at + 1)).command !== parsed.command;
    if (isSubcommand) continue;
    const before = parsed.options.at(-1);
    const mayBeValue = values.length > 1 || (before && !before.spec && before.name === words[at - 1]);
    if (!mayBeValue || (await isProgram(word, context))) return { words: words.slice(at), cwd: context.cwd };
  }
  return undefined;
}

async function isProgram(word: string, context: Context): Promise<boolean> {
  return isLauncher(word) || (await toolCandidates(context)).some(({ value }) => value === word);
}

/** `eslint . --fi` for `turbo run lint -- --fi`. Where the packages' tasks differ, the commonest program is taken. */
async function taskCommand(laid: LaidCommand, request: ToolRequest): Promise<Inner | undefined> {
  const { own, passed } = splitAtTask(laid, request.words);
  const parsed = parse(laid, own);
  const sources = overlayOfCommand(parsed)?.passesTo;
  const bound = boundBy(parsed);
  if (passed.length === 0 || !sources || !bound.has('task')) return undefined;
  const bodies = await readSources(sources, { ...request, bound, typed: '' });
  const byProgram = new Map<string | undefined, { inner: Inner; count: number }>();
  for (const { candidate, directory = request.context.cwd } of bodies) {
    const command = lastCommandOf(candidate.value);
    if (!command) continue;
    const [program] = unwrapped([...command.words, '']);
    const inner = { words: [...command.words, ...passed], cwd: command.directories.reduce(directoryAt, directory) };
    const known = byProgram.get(program);
    byProgram.set(program, { inner: known?.inner ?? inner, count: (known?.count ?? 0) + 1 });
  }
  const [commonest] = [...byProgram.values()].sort((a, b) => b.count - a.count);
  const inSeveralDirectories = new Set(bodies.map(({ directory }) => directory)).size > 1;
  return commonest && { ...commonest.inner, inSeveralDirectories };
}

/** The runner's own words, and those that it passes to the task: after `--`, or after a positional that forwards. */
function splitAtTask(laid: LaidCommand, words: string[]): { own: string[]; passed: string[] } {
  const finished = words.slice(0, -1);
  const parsed = parse(laid, finished);
  const forwards = overlayOfCommand(parsed)?.positionals?.some((positional) => positional.forwards);
  const end = forwards && parsed.forwarded ? finished.length - parsed.forwarded.length : finished.indexOf('--');
  if (end < 0) return { own: [], passed: [] };
  return { own: words.slice(0, end), passed: words.slice(finished[end] === '--' ? end + 1 : end) };
}
