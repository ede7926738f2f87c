import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { homeDirectory } from '../base/xdg.js';
import { managerInUse } from '../project/manager-in-use.js';
import { readNpmrc } from '../project/npmrc.js';
import type { Spec } from '../spec/spec.js';
import type { LauncherLine, Manager } from './manager.js';
import { directoryAt } from './scope.js';
import { NI } from './specs/ni.js';
import { TOOLS_ABOVE } from './toolboxes.js';
import { isBerry } from './yarn.js';

/** The start of the line that each command stands for. */
const LINES: Record<string, Record<string, string>> = {
  npm: {
    ni: 'npm install',
    nr: 'npm run',
    nlx: 'npx',
    local: 'npx',
    nun: 'npm uninstall',
    nup: 'npm update',
    nci: 'npm ci',
    nd: 'npm dedupe',
    na: 'npm',
  },
  pnpm: {
    ni: 'pnpm install',
    nr: 'pnpm run',
    nlx: 'pnpm dlx',
    local: 'pnpm exec',
    nun: 'pnpm remove',
    nup: 'pnpm update',
    nci: 'pnpm install',
    nd: 'pnpm dedupe',
    na: 'pnpm',
  },
  yarn: {
    ni: 'yarn add',
    nr: 'yarn run',
    nlx: 'npx',
    local: 'yarn exec',
    nun: 'yarn remove',
    nup: 'yarn upgrade',
    nci: 'yarn install',
    nd: 'yarn install',
    na: 'yarn',
  },
  berry: {
    ni: 'yarn add',
    nr: 'yarn run',
    nlx: 'yarn dlx',
    local: 'yarn exec',
    nun: 'yarn remove',
    nup: 'yarn up',
    nci: 'yarn install',
    nd: 'yarn dedupe',
    na: 'yarn',
  },
  bun: {
    ni: 'bun add',
    nr: 'bun run',
    nlx: 'bunx',
    local: 'bunx',
    nun: 'bun remove',
    nup: 'bun update',
    nci: 'bun install',
    nd: 'bun install',
    na: 'bun',
  },
  // Of Deno's own commands we know only `task`, so npm's stand in for the rest.
  deno: { nr: 'deno task', na: 'deno' },
};

export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: ({ launcher }) => NI[launcher] as Spec,
  findScope: async (_parsed, { cwd }) => ({ directory: cwd, packages: [] }),
  redirect: (_parsed, line, context) => managersLine(line, context),
};

async function managersLine(line: LauncherLine, context: Context): Promise<LauncherLine | undefined> {
  const { launcher: command, words: typed } = line;
  if (typed[0] === '-C') {
    return typed.length > 2
      ? { ...line, words: typed.slice(2), cwd: directoryAt(line.cwd, typed[1] ?? '') }
      : undefined;
  }
  const runnerOptions = NI[command]?.options ?? [];
  // What follows a script's or a tool's name is that program's.
  const runsProgram = command === 'nr' || command === 'nlx';
  const programAt = runsProgram ? typed.findIndex((word) => !word.startsWith('-')) : -1;
  const isOwn = (word: string, at: number): boolean =>
    at < typed.length - 1 &&
    (programAt < 0 || at < programAt) &&
    runnerOptions.some(({ names }) => names.includes(word));
  const own = typed.filter(isOwn);
  const agent = await agentFor(line.cwd, own.includes('-g'), context);
  const key = own.includes('--local') ? 'local' : command;
  const [launcher = '', ...start] = (LINES[agent]?.[key] ?? LINES.npm?.[key] ?? '').split(' ');
  if (own.includes('-g'))
    start.splice(0, start.length, ...(launcher === 'yarn' ? ['global', ...start] : [...start, '--global']));
  const words = typed.filter((word, at) => !isOwn(word, at));
  // `nr` adds the `--` that npm needs between a script and its flags.
  const scriptAt = command === 'nr' && launcher === 'npm' ? scriptIndex(words) : -1;
  if (scriptAt >= 0 && scriptAt < words.length - 1 && words[scriptAt + 1] !== '--') words.splice(scriptAt + 1, 0, '--');
  return {
    ...line,
    launcher,
    words: [...start, ...words],
    runnerOptions: runnerOptions.filter(({ names }) => !names.some((name) => own.includes(name))),
  };
}

function scriptIndex(words: string[]): number {
  return words.findIndex((word, at) => !word.startsWith('-') && !['-w', '--workspace'].includes(words[at - 1] ?? ''));
}

async function agentFor(cwd: string, isGlobal: boolean, context: Context): Promise<string> {
  const { env } = context;
  const found = isGlobal ? undefined : await managerInUse(cwd);
  if (found) context.note(`${found.file} shows a project for ${found.name}.`);
  const settings = found ? {} : readNpmrc(env.NI_CONFIG_FILE ?? join(homeDirectory(env), '.nirc'));
  const preferred = isGlobal
    ? (env.NI_GLOBAL_AGENT ?? settings.globalAgent)
    : (env.NI_DEFAULT_AGENT ?? settings.defaultAgent);
  const name = found?.name ?? preferred?.replace(/@.*/, '') ?? 'npm';
  return name === 'yarn' && !isGlobal && (await isBerry(cwd, context))
    ? 'berry'
    : Object.hasOwn(LINES, name)
      ? name
      : 'npm';
}
