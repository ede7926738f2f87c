import { relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { dependenciesOf } from '../project/manifest.js';
import { directoryMatcher } from '../project/workspace-globs.js';
import type { Member, Workspace } from '../project/workspace.js';
import { everyPackage, perWorkspace } from './scope.js';

const SELECTOR = /^(\.\.\.\^?)?([^{[]*?)(?:\{([^}]*)\})?(?:\[[^\]]*\])?(\^?\.\.\.)?$/;
const PATH = /^\.\.?(?:[/\\]|$)/;

type Graph = Map<Member, Member[]>;

/** How a manager reads a package's name. pnpm lets `*` match a slash, and the scope be left out. */
type NameStyle = 'pnpm' | 'glob';

/** The packages that `--filter` values choose: `web`, `@acme/*`, `./apps/*`, `{apps/web}`, `web...`, `...web`, `!web`. */
export function applySelectors(selectors: string[], workspace: Workspace, cwd: string, style: NameStyle): Member[] {
  const matched = (list: string[]): Member[] => list.flatMap((selector) => select(selector, workspace, cwd, style));
  const including = selectors.filter((selector) => !selector.startsWith('!'));
  const excluded = new Set(matched(selectors.filter((text) => text.startsWith('!')).map((text) => text.slice(1))));
  const included = including.length > 0 ? new Set(matched(including)) : everyPackage(workspace);
  return [...included].filter((member) => !excluded.has(member));
}

export function withName(pattern: string, members: Member[], style: NameStyle): Member[] {
  if (pattern === '*') return members;
  const isMatch = /[*?{]/.test(pattern) ? picomatch(pattern, { bash: style === 'pnpm', dot: true }) : undefined;
  const found = members.filter(({ name }) => name !== undefined && (isMatch ? isMatch(name) : name === pattern));
  if (found.length > 0 || style !== 'pnpm' || /[@/]/.test(pattern)) return found;
  const scoped = withName(`@*/${pattern}`, members, style);
  return scoped.length === 1 ? scoped : [];
}

/** `pattern` is a directory or a glob, relative to `cwd`. */
export function withPath(pattern: string, members: Member[], root: string, cwd: string): Member[] {
  const fromRoot = relative(root, resolve(cwd, pattern)).replaceAll(sep, '/') || '.';
  const isMatch = /[*?{]/.test(fromRoot) ? directoryMatcher([fromRoot]) : undefined;
  return members.filter(({ path }) => (isMatch ? isMatch(path) : path === fromRoot));
}

// Git is never run, so `[main]` narrows nothing.
function select(selector: string, workspace: Workspace, cwd: string, style: NameStyle): Member[] {
  const parts = SELECTOR.exec(selector);
  if (!parts || selector === '') return [];
  const [, dependents = '', subject = '', braced, dependencies = ''] = parts;
  const path = PATH.test(subject) ? subject : braced;
  let found = everyPackage(workspace);
  if (path !== undefined) found = withPath(path, found, workspace.root, cwd);
  if (subject !== '' && subject !== path) found = withName(subject, found, style);

  const above = dependents ? reachable(found, graphsOf(workspace).dependents) : [];
  const below = dependencies ? reachable([...found, ...above], graphsOf(workspace).dependencies) : [];
  return [...(`${dependents}${dependencies}`.includes('^') ? [] : found), ...above, ...below];
}

function reachable(start: Member[], graph: Graph): Member[] {
  const reached = new Set(start.flatMap((member) => graph.get(member) ?? []));
  // A Set's loop also visits what is added on the way.
  for (const member of reached) for (const next of graph.get(member) ?? []) reached.add(next);
  return [...reached];
}

const graphsOf = perWorkspace((workspace): { dependencies: Graph; dependents: Graph } => {
  const members = everyPackage(workspace);
  const byName = new Map(members.map((member) => [member.name, member]));
  const dependencies: Graph = new Map();
  const dependents: Graph = new Map(members.map((member) => [member, []]));
  for (const member of members) {
    const used = dependenciesOf(member).flatMap(([name]) => byName.get(name) ?? []);
    dependencies.set(member, used);
    for (const dependency of used) dependents.get(dependency)?.push(member);
  }
  return { dependencies, dependents };
});
