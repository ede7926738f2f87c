import { dirname, join, resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { findWorkspaceFile, type Member, type Workspace } from '../project/workspace.js';
import { optionsInScope, type Parsed, valuesOf } from '../spec/parse.js';
import { npmGlobalDirectories, npmToolsAtHand } from './global-places.js';
import type { LauncherLine, Manager, Scope } from './manager.js';
import { withSwitchValue } from './reading.js';
import { npmScopeSettings } from './scope-settings.js';
import { chosenScope, directoryOption, isOn, ownScope, workspaceAt } from './scope.js';
import { npmSpecs } from './specs/npm.js';
import { TOOLS_ABOVE, withOwnBins } from './toolboxes.js';

const LAST_TO_ABBREVIATE_FLAGS = 11;

export function npmAt(major: number): Manager {
  const { npm, npx, config } = npmSpecs(major);
  return {
    layout: 'npm',
    tools: withOwnBins(TOOLS_ABOVE),
    settings: config,
    readsNpmrc: true,
    switchesTakeValues: true,
    everyday: 'audit ci exec init install ls outdated publish run start test uninstall update version view'.split(' '),
    specFor: ({ launcher }) => (launcher === 'npx' ? npx : npm),
    findScope,
    redirect: (parsed, line) =>
      withSwitchValue(parsed, line) ??
      (major <= LAST_TO_ABBREVIATE_FLAGS ? withFullFlag(parsed, line) : undefined) ??
      withFullCommand(parsed, line),
    globalDirectories: npmGlobalDirectories,
    linkDirectory: (context, parsed) =>
      npmGlobalDirectories(context, parsed).map((one) => join(one, 'node_modules'))[0],
    toolsAtHand: npmToolsAtHand,
  };
}

/** `npm unin` and `npm installTest`: any start that only one command or alias has. */
function withFullCommand(
  { path, command, positionals: [typed] }: Parsed,
  line: LauncherLine,
): LauncherLine | undefined {
  if (path.length > 1 || typed === undefined) return undefined;
  const names = (command.commands ?? []).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const start = typed.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const full = names.includes(start) ? start : onlyOneStarting(start, names);
  return full && full !== typed ? { ...line, words: line.words.with(line.words.indexOf(typed), full) } : undefined;
}

/** `--prefi apps/web`. */
function withFullFlag(parsed: Parsed, line: LauncherLine): LauncherLine | undefined {
  for (const { name, spec } of parsed.options) {
    const names = spec || !name.startsWith('--') ? [] : optionsInScope(parsed).flatMap((option) => option.names);
    const full = onlyOneStarting(name, names);
    const at = line.words.slice(0, -1).findIndex((word) => word === name || word.startsWith(`${name}=`));
    if (full && at >= 0) return { ...line, words: line.words.with(at, full + line.words[at]?.slice(name.length)) };
  }
  return undefined;
}

function onlyOneStarting(start: string, names: string[]): string | undefined {
  const fitting = new Set(names.filter((name) => name.startsWith(start)));
  return fitting.size === 1 ? [...fitting][0] : undefined;
}

async function findScope(parsed: Parsed, line: LauncherLine, context: Context): Promise<Scope> {
  const prefix = directoryOption(parsed, line, '--prefix');
  const own = await ownScope(prefix ?? line.cwd, 'npm', context, prefix !== undefined);
  const [current] = own.packages;
  const root = prefix === undefined ? await findWorkspaceFile(line.cwd, 'npm') : undefined;
  const settings = npmScopeSettings(root ? dirname(root) : (current?.directory ?? own.directory), context);
  const typed = valuesOf(parsed, '--workspace');
  const names = typed.length > 0 ? typed : (settings.workspace?.split('\n').filter(Boolean) ?? []);
  if (names.length === 0 && !isOn(parsed, '--workspaces', settings.workspaces === 'true')) {
    // Inside a workspace npm acts as if that workspace were named, and so runs tools in its directory.
    return { ...own, toolCwd: root && current && root !== current.file ? current.directory : line.cwd };
  }

  const workspace = await workspaceAt(own.directory, 'npm', context);
  if (!workspace) return chosenScope(own.directory, [], context);
  const { members, rootPackage } = workspace;
  const enclosing = members.filter(({ file }) => file === current?.file);
  const unnamed = enclosing.length > 0 ? enclosing : members;
  const chosen = names.length > 0 ? await named(names, workspace, prefix ?? line.cwd) : unnamed;
  const withRoot =
    rootPackage && isOn(parsed, '--include-workspace-root', settings['include-workspace-root'] === 'true');
  return chosenScope(own.directory, withRoot ? [rootPackage, ...chosen] : chosen, context);
}

/** `--workspace` takes a name, a path, or the directory that holds several workspaces. */
async function named(names: string[], { members, root }: Workspace, cwd: string): Promise<Member[]> {
  const { withPath } = await import('./selectors.js');
  const found = names.flatMap((name) => {
    const directory = resolve(cwd, name);
    const itself = members.filter((member) => member.name === name || member.directory === directory);
    return [...itself, ...withPath(`${name}/*`, members, root, cwd)];
  });
  return [...new Set(found)];
}
