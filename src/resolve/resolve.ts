import { basename, resolve as resolvePath } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { LruMap } from '../base/recent.js';
import { withoutSecrets } from '../base/secrets.js';
import { isWindows, withUsualSpelling } from '../base/windows.js';
import { loadSettings } from '../config/load.js';
import { isLauncher } from '../managers/launchers.js';
import { answerAlong, route } from '../managers/route.js';
import { findToolOnPath, isPackageBin, toolAt } from '../project/bins.js';
import type { Tool } from '../project/tool.js';
import { type Answer, type Candidate, NO_OPINION } from '../spec/answer.js';
import { withoutMinor } from '../spec/fitting.js';

export interface Origin {
  cwd: string;
  env: Environment;
  /** When the key was pressed, on the clock of `performance.now()`. */
  startedAt: number;
  inDaemon: boolean;
  note?: Context['note'];
}

export const NOT_OURS: Answer = { ...NO_OPINION, notOurs: true };

/** Kept back from the wait, for the reply to reach the shell within it. */
const DELIVERY_MS = 100;
/** These groups are described by a help text, a package's summary or a path. */
const NOT_FROM_SCRIPTS = new Set(['options', 'commands', 'tools', 'packages', 'workspaces', 'settings', 'starters']);

export async function createContext({
  cwd,
  env: sent,
  startedAt,
  inDaemon,
  note = () => {},
}: Origin): Promise<Context> {
  const env = withUsualSpelling(sent);
  const { settings, problems } = await loadSettings(env);
  for (const problem of problems) note(problem, { cure: 'tab doctor' });
  return {
    cwd,
    env,
    settings,
    caller: 'tab',
    inDaemon,
    note,
    spent: { bytes: 0 },
    deadline: startedAt + settings.waitMs - DELIVERY_MS,
  };
}

/** `words` start with the command, and the last is being completed. Any fault becomes "offer files" and a note. */
export async function resolve(words: string[], context: Context): Promise<Answer> {
  const isLogged = context.settings.log && context.caller === 'tab';
  const answer = isLogged
    ? await (await import('./log.js')).withLog(words, context, (logging) => answerWords(words, logging))
    : await answerWords(words, context);
  if (context.inDaemon && words[0] !== 'tab') prepareNextTab(words, answer, context);
  return answer;
}

// Asking the module loader again would slow every warm TAB.
let afterTab: Promise<typeof import('../prefetch/after-tab.js')> | undefined;

export function prepareNextTab(words: string[], answer: Answer, context: Context): void {
  if (answer.notOurs) return;
  afterTab ??= import('../prefetch/after-tab.js');
  afterTab.then((loaded) => loaded.afterTab(words, answer, context)).catch(() => {});
}

/** As `resolve`, for words that nobody typed, so nothing is prepared after it. */
export async function answerWords(words: string[], context: Context): Promise<Answer> {
  if (words.reduce((length, word) => length + word.length + 1, -1) > LIMITS.lineLength) {
    return refuse(context, `The line is over the line length limit of ${LIMITS.lineLength} characters.`);
  }
  try {
    const answer = await answerCommand(words, context);
    const candidates = withoutMinor(answer.candidates, words.at(-1) ?? '');
    const innerMatches = answer.innerMatches && { innerMatches: answer.innerMatches.map(withSafeDescription) };
    if (candidates.length <= LIMITS.candidates)
      return { ...answer, ...innerMatches, candidates: candidates.map(withSafeDescription) };
    return refuse(context, `The answer is over the limit of ${LIMITS.candidates} candidates.`);
  } catch (error) {
    return refuse(context, `Completion failed: ${messageOf(error)}`);
  }
}

const safeTexts = new LruMap<string, string>(1000);

/** A description may be a script's body or a dependency's address, and a menu ends up in screenshots. */
function withSafeDescription(candidate: Candidate): Candidate {
  const { description, group = '' } = candidate;
  if (!description || NOT_FROM_SCRIPTS.has(group)) return candidate;
  // No more of it is ever shown.
  const start = description.slice(0, 1000);
  return { ...candidate, description: safeTexts.get(start) ?? safeTexts.set(start, withoutSecrets(start)) };
}

async function answerCommand([command = '', ...words]: string[], context: Context): Promise<Answer> {
  if (words.length === 0) return refuse(context, "The shell completes a command's name itself.");
  const name = basename(command).replace(/\.(?:cmd|exe|ps1)$/i, '');
  // PowerShell runs `PNPM` for pnpm.
  if (isLauncher(name.toLowerCase())) {
    const found = await route(name.toLowerCase(), words, context);
    // With `deno` among the config's commands, its help serves the words that the launcher does not know.
    const isForHelp = 'answer' in found && found.answer.notOurs && context.settings.commands.includes(name);
    if (!isForHelp) return answerAlong(found, words.at(-1) ?? '', context, askTool);
  }
  if (name === 'tab') return (await import('./self/answer.js')).answerForTab(words, context.cwd);
  const tool =
    command === basename(command)
      ? findToolOnPath(isWindows() ? name : command, context.env, context.cwd)
      : toolAt(resolvePath(context.cwd, command));
  const { commands, bareTools } = context.settings;
  if (commands.includes(name))
    return tool ? askTool(tool, words, context) : refuse(context, `There is no command "${command}".`);
  if (bareTools && tool && isPackageBin(tool)) return askTool(tool, words, context);
  const why = bareTools
    ? "is not a JavaScript package's tool on PATH"
    : 'is no package manager, and `bareTools` is off';
  context.note(
    `tab leaves "${name}" to the shell, because it ${why}.`,
    tool ? { cure: `tab config add commands ${name}` } : {},
  );
  return NOT_OURS;
}

let tools: typeof import('../values/complete.js') | undefined;

async function askTool(tool: Tool, words: string[], context: Context): Promise<Answer> {
  tools ??= await import('../values/complete.js');
  return tools.completeTool(tool, words, context);
}

function refuse(context: Context, reason: string): Answer {
  context.note(reason, {});
  return NO_OPINION;
}
