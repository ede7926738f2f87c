import type { Context } from '../base/context.js';
import { findTool, listTools } from '../project/bins.js';
import { textOf } from '../project/data-file.js';
import { nearestPackage, scriptsOf } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import { type Answer, matching, NO_OPINION } from '../spec/answer.js';
import { isLauncher } from './launchers.js';

/** The answer itself, or the tool to ask for it, with which words and in which directory. */
export type Route = { answer: Answer } | { tool: Tool; words: string[]; cwd: string };

/** `words` are the arguments after the launcher; the last is the one being completed. */
export async function route(launcher: string, words: string[], context: Context): Promise<Route> {
  const verb = words.length > 1 && ['run', 'exec', 'x'].includes(words[0] ?? '') ? words[0] : undefined;
  const [name = '', ...rest] = words.slice(verb ? 1 : 0).filter((word, at) => word !== '--' || at === words.length - 1);
  const onlyTools = launcher.endsWith('x') || (verb !== undefined && verb !== 'run');
  const current = onlyTools ? undefined : await nearestPackage(context.cwd);
  const scripts = (current ? scriptsOf(current) : []).map(([value, body]) => ({
    value,
    description: body,
    group: 'scripts',
  }));
  if (rest.length === 0) {
    const tools = (verb === 'run' ? [] : listTools(context.cwd)).map((tool) => ({
      value: tool.name,
      description: textOf(tool.owner?.manifest.description),
      group: 'tools',
    }));
    return { answer: { candidates: matching([...scripts, ...tools], name), files: false, keepOrder: true } };
  }
  if (scripts.some(({ value }) => value === name)) return { answer: NO_OPINION };
  if (isLauncher(name)) return route(name, rest, context);
  const tool = findTool(name, context.cwd);
  return tool ? { tool, words: rest, cwd: context.cwd } : { answer: NO_OPINION };
}
