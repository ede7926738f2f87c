import { findUpSync } from 'find-up';
import { dirname } from 'node:path';
import type { Context } from '../base/context.js';
import { findWorkspaceFile, type Member } from '../project/workspace.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { LauncherLine, Manager, Scope, Script } from './manager.js';
import {
  chosenScope,
  directoryAt,
  directoryOption,
  everyPackage,
  isOn,
  ownScope,
  ownScripts,
  perWorkspace,
  workspaceAt,
} from './scope.js';
import { YARN_BERRY, YARN_BERRY_CONFIG } from './specs/yarn-berry.js';
import { withOwnBins } from './toolboxes.js';
import { TOOLS_OF_DEPENDENCIES } from './yarn-berry-tools.js';
import { lineInWorkspace } from './yarn.js';

const LAYOUT = 'berry';

export const manager: Manager = {
  layout: LAYOUT,
  tools: withOwnBins(TOOLS_OF_DEPENDENCIES),
  settings: YARN_BERRY_CONFIG,
  specFor: () => YARN_BERRY,
  findScope,
  redirect,
  scriptBuiltIns: { run: ['yarn', 'run'] },
  async scriptVariables({ directory }) {
    const root = (await findWorkspaceFile(directory, LAYOUT)) ?? findUpSync('yarn.lock', { cwd: directory });
    return { PROJECT_CWD: root === undefined ? directory : dirname(root) };
  },
  everyday: 'add dedupe dlx exec info init install remove run up why workspace workspaces'.split(' '),
};

async function redirect(parsed: Parsed, line: LauncherLine, context: Context): Promise<LauncherLine | undefined> {
  const [first = '', ...rest] = line.words;
  // `yarn apps/web dev` is `yarn --cwd apps/web dev`.
  if (rest.length > 0 && /^[^-].*[/\\]|^\.\.?$/.test(first))
    return { ...line, words: rest, cwd: directoryAt(line.cwd, first) };
  if (parsed.command.name !== 'foreach') return lineInWorkspace(parsed, line, LAYOUT, context);

  const word = line.words.at(-1) ?? '';
  if (!parsed.forwarded && (parsed.awaiting || word.startsWith('-'))) return undefined;
  const cwd = directoryOption(parsed, line, '--cwd') ?? line.cwd;
  const words = [...parsed.positionals, ...(parsed.forwarded ?? []), word];
  return { ...line, words, cwd, packages: await foreachPackages(parsed, cwd, context) };
}

async function foreachPackages(parsed: Parsed, cwd: string, context: Context): Promise<Member[]> {
  const workspace = await workspaceAt(cwd, LAYOUT, context);
  if (!workspace) return [];
  const { withName, withPath } = await import('./selectors.js');
  const all = everyPackage(workspace);
  const matching = (option: string): Member[] =>
    valuesOf(parsed, option).flatMap((pattern) => [
      ...withName(pattern, all, 'glob'),
      ...withPath(pattern, all, workspace.root, workspace.root),
    ]);
  const excluded = new Set(matching('--exclude'));
  const included = valuesOf(parsed, '--include').length > 0 ? matching('--include') : all;
  const publicOnly = isOn(parsed, '--no-private');
  return included.filter((member) => !excluded.has(member) && !(publicOnly && member.fields.private));
}

async function findScope(parsed: Parsed, line: LauncherLine, context: Context): Promise<Scope> {
  const directory = directoryOption(parsed, line, '--cwd') ?? line.cwd;
  const root = isOn(parsed, '--top-level') ? await findWorkspaceFile(directory, LAYOUT) : undefined;
  if (line.packages && !root) return chosenScope(directory, line.packages, context);
  if (isOn(parsed, '--all')) {
    const workspace = await workspaceAt(directory, LAYOUT, context);
    if (workspace) return chosenScope(directory, everyPackage(workspace), context);
  }
  const own = await ownScope(root ? dirname(root) : directory, LAYOUT, context);
  if (isOn(parsed, '--binaries-only')) return { ...own, packages: [], toolCwd: directory };
  return {
    ...own,
    toolCwd: directory,
    async borrowedScripts() {
      const workspace = root ? undefined : await workspaceAt(directory, LAYOUT, context);
      return workspace ? globalScripts(workspace) : [];
    },
  };
}

/** A script with a colon in its name runs from anywhere, if only one workspace has it. */
const globalScripts = perWorkspace((workspace): Script[] => {
  const byName = new Map<string, Script | undefined>();
  for (const script of ownScripts(everyPackage(workspace))) {
    if (script.name.includes(':')) byName.set(script.name, byName.has(script.name) ? undefined : script);
  }
  return [...byName.values()].filter((script) => script !== undefined);
});
