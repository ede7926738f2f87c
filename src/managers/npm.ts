import { dirname, resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { findToolOnPath } from '../project/bins.js';
import { findWorkspaceFile, type Member, type Workspace } from '../project/workspace.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { Line, Manager, Scope } from './manager.js';
import { chosenScope, directoryOption, isOn, ownScope, workspaceAt } from './scope.js';
import { NPM, NPM_CONFIG, NPX } from './specs/npm.js';
import { TOOLS_ABOVE } from './toolboxes.js';

export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  settings: NPM_CONFIG,
  readsNpmrc: true,
  specFor: ({ launcher }) => (launcher === 'npx' ? NPX : NPM),
  scopeOf,
  globalDirectory(env) {
    const prefix = env.npm_config_prefix ?? env.NPM_CONFIG_PREFIX;
    if (prefix) return process.platform === 'win32' ? prefix : `${prefix}/lib`;
    // npm is itself a global package.
    const npm = findToolOnPath('npm', env)?.owner;
    return npm?.name === 'npm' ? dirname(dirname(npm.directory)) : undefined;
  },
};

async function scopeOf(parsed: Parsed, line: Line, context: Context): Promise<Scope> {
  const prefix = directoryOption(parsed, line, '--prefix');
  const own = await ownScope(prefix ?? line.cwd, 'npm', context, prefix !== undefined);
  const [current] = own.packages;
  const names = valuesOf(parsed, '--workspace');
  if (names.length === 0 && !isOn(parsed, '--workspaces')) {
    const root = prefix === undefined ? await findWorkspaceFile(line.cwd, 'npm') : undefined;
    // Inside a workspace npm acts as if that workspace were named, and so runs tools in its directory.
    return { ...own, toolCwd: root && current && root !== current.file ? current.directory : line.cwd };
  }

  const workspace = await workspaceAt(own.directory, 'npm', context);
  if (!workspace) return chosenScope(own.directory, [], context);
  const { members, rootPackage } = workspace;
  const enclosing = members.filter(({ file }) => file === current?.file);
  const unnamed = enclosing.length > 0 ? enclosing : members;
  const chosen = names.length > 0 ? await named(names, workspace, prefix ?? line.cwd) : unnamed;
  const withRoot = rootPackage && isOn(parsed, '--include-workspace-root');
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
