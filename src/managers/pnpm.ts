import { dirname, join } from 'node:path';
import type { Context } from '../base/context.js';
import { findWorkspaceFile } from '../project/workspace.js';
import { commandNamed, type Parsed, valuesOf } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import { pnpmGlobalDirectories } from './global-places.js';
import type { LauncherLine, Manager, Scope } from './manager.js';
import { withSwitchValue } from './reading.js';
import { pnpmIncludesRoot } from './scope-settings.js';
import { chosenScope, directoryOption, everyPackage, isOn, ownScope, workspaceAt } from './scope.js';
import { pnpmSpecs } from './specs/pnpm.js';
import { toolsInProject } from './toolboxes.js';
import { majorOf } from './versions.js';

const SKIP_THE_ROOT = ['pnpm', 'run', 'exec', 'add', 'test', 'start'];

/** The commands that a script of their name replaces, each from this major version on. */
const YIELDING: Record<string, number> = {
  test: 10,
  start: 10,
  clean: 11,
  purge: 11,
  deploy: 11,
  rebuild: 11,
  rb: 11,
  setup: 11,
  stop: 12,
  tasks: 12,
};

export function pnpmAt(major: number): Manager {
  const { pnpm, passedToNpm, config } = pnpmSpecs(major);
  const firstWord = (): Spec => ({ ...pnpm, commands: [...(pnpm.commands ?? []), ...(passedToNpm.commands ?? [])] });
  let withNpms: Spec | undefined;
  const isOld = major <= 10;
  return {
    layout: 'pnpm',
    client: isOld ? 'pnpm10' : 'pnpm',
    tools: toolsInProject('pnpm'),
    settings: config,
    readsNpmrc: true,
    switchesTakeValues: true,
    everyday: 'add audit create dlx exec init install list outdated publish remove run update why'.split(' '),
    specFor: ({ words }) => (words.length === 1 ? (withNpms ??= firstWord()) : pnpm),
    async findScope(parsed, line, context) {
      const scope = await findScope(parsed, line, isOld, context);
      return { ...scope, scriptsOnly: isOld && scope.chosen };
    },
    redirect: (parsed, line) => redirect(parsed, line, passedToNpm),
    yieldsToScript: (command, parsed) => major >= (YIELDING[command] ?? Infinity) && !isOn(parsed, '--global'),
    hidesScript: (name) => !isOld && name.startsWith('.'),
    globalDirectories: ({ env }) => pnpmGlobalDirectories(env, isOld),
    // Since pnpm 11, `link` takes only a path.
    linkDirectory: ({ env }) =>
      isOld ? pnpmGlobalDirectories(env, isOld).map((one) => join(one, 'node_modules'))[0] : undefined,
  };
}

function redirect(parsed: Parsed, line: LauncherLine, passedToNpm: Spec): LauncherLine | undefined {
  const { command, positionals, forwarded } = parsed;
  const { launcher, words } = line;
  if (launcher.endsWith('x')) return { ...line, launcher: 'pnpm', words: ['dlx', ...words] };
  if (command.name === 'recursive') {
    const at = words.findIndex((word) => word === command.name || command.aliases?.includes(word));
    return { ...line, words: words.with(at, '--recursive') };
  }
  if (command.name === 'with' && forwarded) {
    return { ...line, words: [...forwarded, ...words.slice(-1)], major: majorOf(positionals[0]) ?? line.major };
  }
  const [first = ''] = words;
  return words.length > 1 && commandNamed(passedToNpm, first)
    ? { ...line, launcher: 'npm', major: undefined }
    : withSwitchValue(parsed, line);
}

async function findScope(parsed: Parsed, line: LauncherLine, isOld: boolean, context: Context): Promise<Scope> {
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
  else if (
    workspace.members.length > 0 &&
    skipsRoot(parsed, selectors, await pnpmIncludesRoot(workspace.root, isOld, context))
  ) {
    chosen = chosen.filter((member) => member !== rootPackage);
  }
  return chosenScope(start, chosen, context);
}

function skipsRoot(parsed: Parsed, selectors: string[], includesRoot: boolean): boolean {
  const choosesAll = selectors.every((selector) => selector.startsWith('!'));
  return (
    choosesAll && SKIP_THE_ROOT.includes(parsed.command.name) && !isOn(parsed, '--include-workspace-root', includesRoot)
  );
}
