import type * as Ast from '@babel/types';
import { anyOf, isContainer, Lazy, possibleValues } from './possible.js';
import { type Binding, type LexicalScope, nodesBelow } from './scope.js';
import { bare, calledName, isCall, isMember, keyOf, receiverOf } from './syntax.js';

/** `config.projects = …` or `config.projects.push(…)`, after the name's declaration. */
export interface Mutation {
  /** The keys after the name. */
  path: string[];
  kind: 'assign' | 'append';
  nodes: Ast.Node[];
  scope: LexicalScope;
}

/** A change with its expressions worked out: the value assigned, or an array of the items appended. */
export type Applied = Pick<Mutation, 'path' | 'kind'> & { part: Lazy };

const found = new WeakMap<LexicalScope, Map<Binding, Mutation[]>>();

export function changesTo(binding: Binding): Mutation[] {
  const { scope } = binding;
  if (!found.has(scope)) found.set(scope, changesIn(scope));
  return found.get(scope)?.get(binding) ?? [];
}

/** Whether a change happens only running could tell, so it adds possible values and takes none away. */
export function withChanges(values: unknown[], changes: Applied[]): unknown[] {
  const here = (kind: Mutation['kind']): unknown[] =>
    changes.flatMap((change) => (change.kind === kind && change.path.length === 0 ? change.part.values : []));
  const all = [...values, ...here('assign'), ...here('append')];
  const byKey = new Map<string, Applied[]>();
  for (const change of changes) {
    const [key, ...path] = change.path;
    if (key === undefined) continue;
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push({ ...change, path });
  }
  if (byKey.size === 0) return all;
  const changed = [...byKey].map(([key, below]) => {
    const before = anyOf(...all.map((value) => (isContainer(value) ? value[key] : undefined)));
    return [key, new Lazy(() => withChanges(possibleValues(before), below))];
  });
  return [...all, Object.fromEntries(changed)];
}

function changesIn(owner: LexicalScope): Map<Binding, Mutation[]> {
  const changes = new Map<Binding, Mutation[]>();
  for (const { node, scope } of nodesBelow(owner.node, owner)) {
    const change = changeMadeBy(node);
    const target = change && targetOf(change.target);
    if (!change || !target) continue;
    const binding = scope.find(target.name);
    if (!changes.has(binding)) changes.set(binding, []);
    changes.get(binding)?.push({ path: target.path, kind: change.kind, nodes: change.nodes, scope });
  }
  return changes;
}

function changeMadeBy(node: Ast.Node): (Pick<Mutation, 'kind' | 'nodes'> & { target: Ast.Node }) | undefined {
  if (node.type === 'AssignmentExpression' && ['=', '??=', '||='].includes(node.operator)) {
    return { kind: 'assign', target: node.left, nodes: [node.right] };
  }
  if (!isCall(node) || !['push', 'unshift'].includes(calledName(node) ?? '')) return undefined;
  const target = receiverOf(node);
  return target && { kind: 'append', target, nodes: node.arguments };
}

function targetOf(target: Ast.Node): { name: string; path: string[] } | undefined {
  const path: string[] = [];
  let node = bare(target);
  for (; isMember(node); node = bare(node.object)) {
    const key = keyOf(node.property, node.computed);
    if (key === undefined) return undefined;
    path.push(key);
  }
  return node.type === 'Identifier' ? { name: node.name, path: path.reverse() } : undefined;
}
