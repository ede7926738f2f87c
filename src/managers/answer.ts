import { type Answer, type Candidate, NO_OPINION } from '../spec/answer.js';
import { answerAt, complete, type Position, spellings } from '../spec/engine.js';
import { optionsInScope } from '../spec/parse.js';
import type { CommandSpec } from '../spec/spec.js';
import { PACKAGE_SOURCES } from './sources/packages.js';
import { PNPM_STATE_SOURCES } from './sources/pnpm-state.js';
import { PUBLISHED_SOURCES } from './sources/published.js';
import { RUNNABLE_SOURCES } from './sources/runnables.js';
import { SETTING_SOURCES } from './sources/settings.js';
import { isShortMenu, type ManagerQuery, type NameSource } from './sources/source.js';
import { WORKSPACE_SOURCES } from './sources/workspaces.js';

const SOURCES: Record<string, NameSource> = {
  ...RUNNABLE_SOURCES,
  ...WORKSPACE_SOURCES,
  ...PACKAGE_SOURCES,
  ...PNPM_STATE_SOURCES,
  ...PUBLISHED_SOURCES,
  ...SETTING_SOURCES,
};

/** The answer where the word is the manager's own: a command, an option, or a name from the project. */
export async function ownAnswer(query: ManagerQuery): Promise<Answer> {
  const { parsed, kind, values, option, manager, context } = query;
  if (parsed.path.length === 1 && parsed.positionals.length > 0) {
    context.note(`"${parsed.positionals[0]}" is not a command of ${parsed.command.name} that tab knows.`, {});
    return NO_OPINION;
  }
  context.note(`The word belongs to "${parsed.path.map(({ name }) => name).join(' ')}" itself.`);
  if (kind === 'option-name') {
    const runners = query.runnerOptions?.flatMap(spellings) ?? [];
    return answerAt({ ...query, names: [...runners, ...query.names, ...unlistedOptions(query)] });
  }
  if (kind === 'option-value' && option && !option.value && manager.switchesTakeValues) {
    return answerAt({ ...query, values: [{ choices: ['true', 'false'] }] });
  }

  const source = values.find((value) => value.source !== undefined)?.source;
  const supplied = source === undefined ? undefined : await SOURCES[source]?.(query);
  // Sorted here, because a source that keeps its order keeps the shell from sorting.
  const names = commandsToShow(query).toSorted((a, b) => (a.value < b.value ? -1 : 1));
  const answer = answerAt({ ...query, names }, () => supplied?.candidates ?? []);
  if (answer.candidates.length === 0 && supplied?.innerMatches?.length) answer.innerMatches = supplied.innerMatches;
  return { ...answer, files: answer.files || (supplied?.files ?? false), keepOrder: supplied?.keepOrder };
}

function commandsToShow(query: ManagerQuery): Candidate[] {
  const { everyday } = query.manager;
  return everyday && isShortMenu(query) ? query.names.filter(({ value }) => everyday.includes(value)) : query.names;
}

/** npm takes any setting as a flag, which is too many to list until a name is begun. */
function unlistedOptions({ parsed, prefix }: Position): Candidate[] {
  if (!/^--?\w/.test(prefix)) return [];
  const typed = new Set(parsed.options.flatMap(({ spec }) => (spec?.repeatable ? [] : (spec?.names ?? []))));
  const options = optionsInScope(parsed)
    .filter(({ hidden, names }) => hidden && !names.some((name) => typed.has(name)))
    .map((option) => ({ ...option, hidden: false }));
  const command: CommandSpec = { name: '', options };
  return complete(command, [prefix]).candidates;
}
