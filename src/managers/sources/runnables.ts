import { entryOf, type ToolEntry } from '../../project/bin-list.js';
import { directDependencies } from '../../project/direct-tools.js';
import { commandsOnPath } from '../../project/path-commands.js';
import { describeScript, isHook, isNote } from '../../project/scripts.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { valuesOf } from '../../spec/parse.js';
import { allowsTools, toolDirectories } from '../invocation.js';
import { isLauncher } from '../launchers.js';
import { ownScripts } from '../scope.js';
import { fetchable } from './published.js';
import { isShortMenu, type ManagerQuery, type NameSource, type Offer } from './source.js';

const RUN_BY_BUN = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts', 'html', 'md', 'sh'];

export const RUNNABLE_SOURCES: Record<string, NameSource> = {
  script: async (query) => ({ candidates: await scripts(query), keepOrder: true }),
  'script-or-tool': scriptsAndTools,
  'script-tool-or-file': async (query) => ({
    ...(await scriptsAndTools(query)),
    files: !query.scope.chosen && !isShortMenu(query) && { extensions: RUN_BY_BUN },
  }),
  tool: toolsAndCommands,
  'tool-name': async (query) => ({ candidates: await tools(query) }),
  /** An installed tool that fits is what `npx` would run, so a package that is not installed does not compete with it. */
  async 'tool-or-package'(query) {
    const own = matching(query.prefix.startsWith('@') ? await packages(query) : await tools(query), query.prefix);
    if (own.length === 0 && query.prefix !== '') own.push(...toolsAtHand(query));
    return own.length > 0 && !query.prefix.startsWith('create-') ? { candidates: own } : fetchable(query, own);
  },
  async package(query) {
    const namesTool = query.kind === 'argument' && valuesOf(query.parsed, '--package').length > 0;
    return namesTool ? { candidates: await tools(query) } : fetchable(query, await packages(query));
  },
  'command-name': ({ parsed }) => ({
    candidates: (parsed.path[0]?.commands ?? [])
      .filter(({ hidden }) => !hidden)
      .map(({ name, description }) => ({ value: name, description, group: 'commands' })),
  }),
};

/** A built-in command wins over a script, and a script over a tool. A name that would lose is not offered. */
async function scriptsAndTools(query: ManagerQuery): Promise<Offer> {
  const { parsed, manager, scope } = query;
  const commands = parsed.command.commands ?? [];
  const builtIn = new Set(commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const yields = (name: string): boolean =>
    commands.some((command) => command.name === name) && manager.yieldsToScript?.(name, parsed) === true;
  const found = allowsTools('script-or-tool', scope) ? await tools(query) : [];
  const candidates = [
    ...(await scripts(query)).filter(({ value }) => !builtIn.has(value) || yields(value)),
    ...found.filter(({ value }) => !builtIn.has(value)),
  ];
  return { candidates, keepOrder: true, files: query.prefix.includes('/') };
}

/** PATH holds thousands of commands, so they come in only once a letter is typed. */
async function toolsAndCommands(query: ManagerQuery): Promise<Offer> {
  const { prefix, context } = query;
  const commands = prefix === '' ? [] : commandsOnPath(prefix, context.env);
  const candidates = [...(await tools(query)), ...commands.map((value) => ({ value, group: 'commands on PATH' }))];
  return { candidates, files: true, keepOrder: commands.length > 0 };
}

async function scripts({ scope, manager, inScript, prefix, context }: ManagerQuery): Promise<Candidate[]> {
  const owners = scope.inherited ? [...scope.packages, scope.inherited] : scope.packages;
  const all = [...ownScripts(owners), ...((await scope.borrowedScripts?.()) ?? [])];
  const startable = all.filter(({ name }) => name.startsWith(prefix) && (inScript || !manager.hidesScript?.(name)));
  return startable.map(({ name, body, owner }) => ({
    value: name,
    description: describeScript(owner, name) ?? body,
    group: 'scripts',
    ...((isNote(name) || (context.forMenu && isHook(owner, name))) && { minor: true }),
  }));
}

/** In a shell's menu, those of indirect dependencies are minor. */
async function tools(query: ManagerQuery): Promise<Candidate[]> {
  const { scope, manager, prefix } = query;
  const entries = (await toolEntries(query)).filter(({ name }) => name.startsWith(prefix));
  const direct =
    entries.length > 0 && query.context.forMenu
      ? await directDependencies(scope.packages, scope.directory, manager.layout)
      : undefined;
  const isMinor = (entry: ToolEntry): boolean =>
    !!direct?.size && !isDirect(entry, direct) && entry.packageName !== scope.packages[0]?.name;
  return entries.map((entry) => ({
    value: entry.name,
    description: entry.description,
    group: 'tools',
    ...(isMinor(entry) && { minor: true }),
  }));
}

/** `jest` counts too when its link leads to `jest-cli`, which has a tool of the same name. */
function isDirect({ name, packageName }: ToolEntry, direct: ReadonlySet<string>): boolean {
  return packageName === undefined || direct.has(packageName) || direct.has(name);
}

/** The global and cached tools that fit. One that fits by its own name is not offered by its package's too. */
function toolsAtHand({ manager, context, parsed, prefix }: ManagerQuery): Candidate[] {
  const fitting = (manager.toolsAtHand?.(context, parsed) ?? []).filter(
    ({ typed }) => typed.startsWith(prefix) && !isLauncher(typed),
  );
  return fitting
    .filter((one) => fitting.find(({ tool }) => tool === one.tool) === one)
    .map(({ typed, tool }) => ({ value: typed, description: entryOf(tool).description, group: 'tools' }));
}

/** `dlx tsc` would fetch a package named `tsc`, so it is the tools' packages that are offered. */
async function packages(query: ManagerQuery): Promise<Candidate[]> {
  return (await toolEntries(query)).flatMap(({ packageName, description }) =>
    packageName ? { value: packageName, description, group: 'tools' } : [],
  );
}

async function toolEntries(query: ManagerQuery): Promise<ToolEntry[]> {
  const { scope, manager, context } = query;
  const entries = await manager.tools.list(toolDirectories(scope), context);
  if (!isShortMenu(query) || scope.packages.length === 0) return entries;
  const direct = await directDependencies(scope.packages, scope.directory, manager.layout);
  return entries.filter((entry) => isDirect(entry, direct));
}
