import { LIMITS } from '../../base/limits.js';
import { hashOf } from '../../cache/store.js';
import { mergeCommands } from '../../help/merge.js';
import type { HelpPage } from '../../help/read.js';
import { confinementIn } from '../run/confine/confinement.js';
import type { Question } from '../run/policy.js';
import type { ToolQuery } from '../run/query.js';
import type { Run } from '../run/run.js';
import { probe } from './probe.js';

export interface Page extends HelpPage {
  /** Of the text. */
  hash: string;
  /** Whether the tool printed it anywhere, or only in its project. */
  question: Question;
}

/** The help of the subcommand at `path`. It is first asked for where the page `above` it was found. */
export async function readPage(query: ToolQuery, path: string[], above?: Page): Promise<Page | undefined> {
  const short = await findPage(query, path, above);
  const full = short?.fuller && (await probeHelp(query, path, short.fuller, short.question));
  if (short?.isPartial || full?.isPartial) {
    query.context.note(
      `Its help is read only up to the limit of ${LIMITS.helpLines} lines of ${LIMITS.helpLineLength} characters.`,
      {},
    );
  }
  return short && full ? { ...short, command: mergeCommands(short.command, full.command) } : short;
}

/** Some tools print no help without their config, and then list the project's own tasks in it too. */
async function findPage(query: ToolQuery, path: string[], above?: Page): Promise<Page | undefined> {
  const { cache, context, identity } = query;
  const needsProjectKey = `${identity} needs a project ${JSON.stringify(path)}`;
  const needsProject = above?.question === 'about the project' || cache.get(needsProjectKey);
  const questions: Question[] = needsProject
    ? ['about the project', 'about itself']
    : ['about itself', 'about the project'];
  for (const question of questions) {
    const page = await probeHelp(query, path, ['--help'], question);
    if (page && question !== 'about itself' && !needsProject) cache.set(needsProjectKey, true);
    if (page) return page;
  }
  const confinement = await confinementIn(context.env);
  if (!confinement.confiner) {
    context.note(
      `In a sandbox the tool would be asked again in the project, read-only, which often helps. There is none, because ${confinement.problem}.`,
      { cure: 'tab doctor' },
    );
  }
  return undefined;
}

function probeHelp(query: ToolQuery, path: string[], flags: string[], question: Question): Promise<Page | undefined> {
  async function read({ stdout, stderr }: Run): Promise<Page | undefined> {
    const { readHelp } = await import('../../help/read.js');
    for (const text of [stdout, stderr].sort((a, b) => b.length - a.length)) {
      const page = readHelp(text, [query.tool.name, ...path]);
      if (page) return { ...page, hash: hashOf(text), question };
    }
    return undefined;
  }
  return probe(query, { args: [...path, ...flags], question, read });
}
