import { basename, relative, sep } from 'node:path';
import type { Context } from '../../base/context.js';
import { listGitBranches, listGitRefs } from '../../project/git-refs.js';
import { withoutScope } from '../../project/manifest.js';
import type { Member, Workspace } from '../../project/workspace.js';
import type { Candidate } from '../../spec/answer.js';
import { everyPackage, perWorkspace, workspaceAt } from '../scope.js';
import type { ManagerQuery, NameSource } from './source.js';

const GROUP = 'workspaces';

export const WORKSPACE_SOURCES: Record<string, NameSource> = {
  // Yarn 2+ counts the root as a workspace.
  workspace: source((workspace, { manager }) =>
    manager.layout === 'npm' ? memberNames(workspace) : allNames(workspace),
  ),
  'workspace-or-path': source((workspace, { prefix, scope }) => {
    if (prefix.startsWith('.')) return paths(workspace.members, scope.directory, './');
    const names = memberNames(workspace);
    const isName = names.some(({ value }) => value.startsWith(prefix));
    return isName ? names : paths(workspace.members, scope.directory, '');
  }),
  member: ({ scope: { members = [] } }) => ({
    candidates: members.map(({ name, directory }) => ({ value: name ?? basename(directory), group: GROUP })),
  }),
  selector: source(async (workspace, { prefix, scope, manager, context }) => {
    const isPnpm = manager.layout === 'pnpm';
    const refs = isPnpm ? await refSelectors(prefix, scope.directory, context) : undefined;
    return refs ?? selectorCandidates(workspace, prefix, scope.directory, isPnpm);
  }),
  ref: async ({ scope, context }) => ({ candidates: await listGitRefs(scope.directory, context) }),
  branch: async ({ scope, context }) => ({ candidates: await listGitBranches(scope.directory, context) }),
};

function source(list: (workspace: Workspace, query: ManagerQuery) => Candidate[] | Promise<Candidate[]>): NameSource {
  return async (query) => {
    const workspace = await workspaceAt(query.scope.directory, query.manager.layout, query.context);
    if (!workspace) query.context.note(`No workspace holds ${query.scope.directory}.`);
    return { candidates: workspace ? await list(workspace, query) : [] };
  };
}

export const memberNames = perWorkspace(({ members }) => namesOf(members));
const allNames = perWorkspace((workspace) => namesOf(everyPackage(workspace)));

/** `...[main]` for `...[ma`. `undefined` outside such brackets. */
export async function refSelectors(
  prefix: string,
  directory: string,
  context: Context,
): Promise<Candidate[] | undefined> {
  const head = /^.*\[(?:[^\]]*\.\.\.)?(?=[^\]]*$)/.exec(prefix)?.[0];
  if (head === undefined) return undefined;
  return (await listGitRefs(directory, context)).map((ref) => ({ ...ref, value: `${head}${ref.value}]` }));
}

/** Keeps the `!` and `...` that were typed, and completes the name or path among them. */
export function selectorCandidates(
  workspace: Workspace,
  prefix: string,
  directory: string,
  isPnpm: boolean,
): Candidate[] {
  const [head = ''] = /^!?(?:\.\.\.\^?)?/.exec(prefix) ?? [];
  const typed = prefix.slice(head.length);
  let subjects = isPnpm ? allNames(workspace) : memberNames(workspace);
  if (typed.startsWith('{')) {
    const dot = typed.startsWith('{.') ? './' : '';
    subjects = paths(workspace.members, directory, dot).map((path) => ({ ...path, value: `{${path.value}}` }));
  } else if (typed.startsWith('.')) subjects = paths(workspace.members, directory, './');
  else if (isPnpm && /^[^@]/.test(typed)) subjects = [...subjects, ...shortNames(workspace)];

  const [, stem] = /^(.*?[^./^])(?:\^\.{0,3}|\.{1,3})$/.exec(typed) ?? [];
  if (stem && (stem.includes('*') || subjects.some(({ value }) => value === stem))) {
    subjects = [
      ...subjects,
      { value: `${stem}...`, description: 'It and what it depends on', group: GROUP },
      { value: `${stem}^...`, description: 'Only what it depends on', group: GROUP },
    ];
  }
  return head ? subjects.map((subject) => ({ ...subject, value: head + subject.value })) : subjects;
}

/** pnpm lets the scope be left out where that is not ambiguous. */
const shortNames = perWorkspace((workspace): Candidate[] => {
  const byShortName = new Map<string, Candidate | undefined>();
  for (const { value: name } of allNames(workspace)) {
    const value = withoutScope(name);
    byShortName.set(value, byShortName.has(value) ? undefined : { value, description: name, group: GROUP });
  }
  return [...byShortName.values()].filter((candidate) => candidate !== undefined);
});

function namesOf(members: Member[]): Candidate[] {
  return members.flatMap(({ name, path }) => (name ? { value: name, description: path, group: GROUP } : []));
}

function paths(members: Member[], from: string, dot: string): Candidate[] {
  const inside = from + sep;
  return members.map(({ directory, name }) => {
    const path = directory.startsWith(inside) ? dot + directory.slice(inside.length) : relative(from, directory);
    return { value: path.replaceAll(sep, '/') || '.', description: name, group: GROUP };
  });
}
