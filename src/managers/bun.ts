import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { toolFromSpec } from '../project/tool.js';
import { parse, type Parsed, valuesOf } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import { bunGlobalDirectory, bunToolsAtHand } from './global-places.js';
import type { LauncherLine, Manager, Scope } from './manager.js';
import { chosenScope, directoryOption, isOn, ownScope, workspaceAt } from './scope.js';
import { BUN, BUNX } from './specs/bun.js';
import { TOOLS_ABOVE } from './toolboxes.js';

const AFTER_SCRIPTS = ['check', 'compile', 'fmt', 'lint'];
const FILTERED: Spec = { ...BUN, commands: [] };

export const manager: Manager = {
  layout: 'bun',
  tools: TOOLS_ABOVE,
  specFor,
  findScope,
  redirect(parsed, line) {
    if (!parsed.forwarded || !(isOn(parsed, '--parallel') || isOn(parsed, '--sequential'))) return undefined;
    // Every word is another script.
    return { ...line, words: line.words.toSpliced(-parsed.forwarded.length - 2, parsed.forwarded.length + 1) };
  },
  builtInTool({ command, path }, { words }) {
    if (command.name !== 'test' || path.length !== 2) return undefined;
    return { tool: toolFromSpec('bun test', command), words: words.slice(words.indexOf('test') + 1) };
  },
  yieldsToScript: (command, parsed) => AFTER_SCRIPTS.includes(command) && !isOn(parsed, '--no-script'),
  forward: (words, parsed) => (words[0] === '--' && isRun(parsed) ? words.slice(1) : words),
  everyday: 'add build create init install outdated publish remove run test update why x'.split(' '),
  globalDirectories: ({ env }) => [bunGlobalDirectory(env)],
  linkDirectory: ({ env }) => join(bunGlobalDirectory(env), 'node_modules'),
  toolsAtHand: bunToolsAtHand,
};

/** After `bun --filter <pattern>` any word is a script, even `build` or `test`. */
function specFor({ launcher, words }: LauncherLine): Spec {
  if (launcher === 'bunx') return BUNX;
  const at = words.findIndex((word) => word === '--filter' || word === '-F');
  return at >= 0 && parse(BUN, words.slice(0, at)).command === BUN ? FILTERED : BUN;
}

function isRun({ command }: Parsed): boolean {
  return command.name === 'bun' || command.name === 'run';
}

async function findScope(parsed: Parsed, line: LauncherLine, context: Context): Promise<Scope> {
  const directory = directoryOption(parsed, line, '--cwd') ?? line.cwd;
  const selectors = valuesOf(parsed, '--filter');
  const choosing = selectors.length > 0 || isOn(parsed, '--workspaces') || isOn(parsed, '--recursive');
  const workspace = choosing ? await workspaceAt(directory, 'bun', context) : undefined;
  if (!workspace) return ownScope(directory, 'bun', context);
  const { applySelectors } = await import('./selectors.js');
  const chosen = applySelectors(selectors, workspace, directory, 'glob');
  const packages = isRun(parsed) ? chosen.filter((member) => member !== workspace.rootPackage) : chosen;
  return { ...chosenScope(directory, packages, context), scriptsOnly: true };
}
