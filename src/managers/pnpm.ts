import { dirname, join } from 'node:path';
import type { Context } from '../base/context.js';
import { homeDirectory } from '../base/xdg.js';
import { findWorkspaceFile } from '../project/workspace.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import type { Line, Manager, Scope } from './manager.js';
import { chosenScope, directoryOption, everyPackage, isOn, ownScope, workspaceAt } from './scope.js';
import { PASSED_TO_NPM, PNPM, PNPM_CONFIG } from './specs/pnpm.js';
import { toolsInProject } from './toolboxes.js';

const SKIP_THE_ROOT = ['pnpm', 'run', 'exec', 'add', 'test', 'start'];
const FIRST_WORD: Spec = { ...PNPM, commands: [...(PNPM.commands ?? []), ...(PASSED_TO_NPM.commands ?? [])] };

export const manager: Manager = {
  layout: 'pnpm',
  tools: toolsInProject('pnpm'),
  settings: PNPM_CONFIG,
  readsNpmrc: true,
  specFor: ({ words }) => (words.length === 1 ? FIRST_WORD : PNPM),
  scopeOf,
  redirect,
  yieldsToScript: (command) => command === 'test' || command === 'start',
  globalDirectory: (env) => join(env.PNPM_HOME ?? join(homeDirectory(env), '.local/share/pnpm'), 'global/5'),
};

function redirect({ command }: Parsed, line: Line): Line | undefined {
  const { launcher, words } = line;
  if (launcher.endsWith('x')) return { ...line, launcher: 'pnpm', words: ['dlx', ...words] };
  if (command.name === 'recursive') {
    const at = words.findIndex((word) => word === command.name || command.aliases?.includes(word));
    return { ...line, words: words.with(at, '--recursive') };
  }
  const [first = ''] = words;
  const isNpms = PASSED_TO_NPM.commands?.some(({ name, aliases }) => name === first || aliases?.includes(first));
  return isNpms && words.length > 1 ? { ...line, launcher: 'npm' } : undefined;
}

async function scopeOf(parsed: Parsed, line: Line, context: Context): Promise<Scope> {
  const typed = directoryOption(parsed, line, '--prefix', '--dir');
  const start = typed ?? line.cwd;
  const atRoot = isOn(parsed, '--workspace-root');
  const selectors = [...valuesOf(parsed, '--filter'), ...valuesOf(parsed, '--filter-prod')];
  if (selectors.length === 0 && !isOn(parsed, '--recursive') && !isOn(parsed, '--parallel')) {
    const root = atRoot ? await findWorkspaceFile(start, 'pnpm') : undefined;
    return ownScope(root ? dirname(root) : start, 'pnpm', context, (root ?? typed) !== undefined);
  }

  const workspace = await workspaceAt(start, 'pnpm', context);
  if (!workspace) return ownScope(start, 'pnpm', context);
  const { rootPackage } = workspace;
  let chosen = everyPackage(workspace);
  if (selectors.length > 0) {
    const { applySelectors } = await import('./selectors.js');
    chosen = applySelectors(selectors, workspace, start, 'pnpm');
  }
  if (atRoot && rootPackage) chosen = [...new Set([rootPackage, ...chosen])];
  else if (workspace.members.length > 0 && skipsRoot(parsed, selectors)) {
    chosen = chosen.filter((member) => member !== rootPackage);
  }
  return { ...chosenScope(start, chosen, context), scriptsOnly: true };
}

function skipsRoot(parsed: Parsed, selectors: string[]): boolean {
  const choosesAll = selectors.every((selector) => selector.startsWith('!'));
  return choosesAll && SKIP_THE_ROOT.includes(parsed.command.name) && !isOn(parsed, '--include-workspace-root');
}
