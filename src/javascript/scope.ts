import type * as Ast from '@babel/types';
import { childrenOf } from './parse.js';
import type { Lazy } from './possible.js';
import { calledName, declaredNames, isCall, isFunction, keyOf, receiverOf } from './syntax.js';

/** What a scope needs of the file that it is in. */
export interface ModuleLink {
  file: string;
  /** Counts work, and is false once there has been too much. */
  spend(steps: number): boolean;
  /** One export of a relative import: a name, `default`, `*` for all, or `require` for what that call gives. */
  imported(specifier: string, name: string): unknown[];
}

/** Where a name's value comes from. `pattern` holds the name, perhaps among others. */
export type Declaration =
  | { kind: 'value' | 'item'; pattern: Ast.Node; init?: Ast.Node | null }
  | { kind: 'parameter'; pattern: Ast.Node; index: number }
  | { kind: 'import'; specifier: string; name: string };

export interface Binding {
  name: string;
  scope: LexicalScope;
  declaration?: Declaration;
  value?: Lazy;
}

/** A node, and the scope that its names are looked up in. */
export interface Located<Node extends Ast.Node = Ast.Node> {
  node: Node;
  scope: LexicalScope;
}

const OPENS_SCOPE = new Set(['BlockStatement', 'ForOfStatement']);
const LOOPS = new Set(['forEach', 'map', 'flatMap']);

const declarations = new WeakMap<Ast.Node, Map<string, Declaration>>();

/** A program, a block, or one call of a function. `var` is taken to be as local as `let`. */
export class LexicalScope {
  readonly node: Ast.Node;
  readonly link: ModuleLink;
  readonly parent: LexicalScope | undefined;
  /** For a function's scope: the arguments of this call. */
  args: unknown[] = [];
  /** For the callback of `list.forEach(…)`: the list. */
  loopsOver: Ast.Node | undefined;
  readonly #bindings = new Map<string, Binding>();
  readonly #children = new Map<Ast.Node, LexicalScope>();

  constructor(node: Ast.Node, link: ModuleLink, parent?: LexicalScope) {
    this.node = node;
    this.link = link;
    this.parent = parent;
  }

  child(node: Ast.Node): LexicalScope {
    if (!this.#children.has(node)) this.#children.set(node, new LexicalScope(node, this.link, this));
    return this.#children.get(node) as LexicalScope;
  }

  /** A name that nothing declares belongs to the program, as `module` and `exports` do. */
  find(name: string): Binding {
    const declaration = declarationsIn(this.node).get(name);
    if (!declaration && this.parent) return this.parent.find(name);
    if (!this.#bindings.has(name)) this.#bindings.set(name, { name, scope: this, declaration });
    return this.#bindings.get(name) as Binding;
  }
}

/** Every node below `root`, in the order written. `scope` is the one inside `root`. */
export function* nodesBelow(root: Ast.Node, scope: LexicalScope, intoFunctions = true): Generator<Located> {
  const pending: Located[] = [{ node: root, scope }];
  for (let next; (next = pending.pop()) && scope.link.spend(1);) {
    const { node } = next;
    if (node !== root) yield next;
    const opens = node !== root && (isFunction(node) || OPENS_SCOPE.has(node.type));
    if (opens && isFunction(node) && !intoFunctions) continue;
    const inner = opens ? next.scope.child(node) : next.scope;
    if (isCall(node) && node.arguments[0] && isFunction(node.arguments[0]) && LOOPS.has(calledName(node) ?? '')) {
      inner.child(node.arguments[0]).loopsOver = receiverOf(node);
    }
    for (const child of childrenOf(node).reverse()) pending.push({ node: child, scope: inner });
  }
}

/** The expression that a name was declared with. */
export function initOf({ declaration, scope }: Binding): Located | undefined {
  return declaration && 'init' in declaration && declaration.init ? { node: declaration.init, scope } : undefined;
}

function declarationsIn(node: Ast.Node): Map<string, Declaration> {
  if (!declarations.has(node)) declarations.set(node, new Map(declaredIn(node)));
  return declarations.get(node) as Map<string, Declaration>;
}

function declaredIn(node: Ast.Node): [string, Declaration][] {
  if (isFunction(node)) return node.params.flatMap((pattern, index) => each({ kind: 'parameter', pattern, index }));
  if (node.type === 'ForOfStatement') {
    const declared = node.left.type === 'VariableDeclaration' ? node.left.declarations : [];
    return declared.flatMap(({ id }) => each({ kind: 'item', pattern: id, init: node.right }));
  }
  return node.type === 'Program' || node.type === 'BlockStatement' ? node.body.flatMap(namesDeclaredBy) : [];
}

export function namesDeclaredBy(statement: Ast.Node | null | undefined): [string, Declaration][] {
  switch (statement?.type) {
    case 'VariableDeclaration':
      return statement.declarations.flatMap(({ id, init }) => each({ kind: 'value', pattern: id, init }));
    case 'FunctionDeclaration':
    case 'TSEnumDeclaration':
      return statement.id ? each({ kind: 'value', pattern: statement.id, init: statement }) : [];
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return namesDeclaredBy(statement.declaration);
    case 'ImportDeclaration':
      return statement.specifiers.map((one) => [
        one.local.name,
        { kind: 'import', specifier: statement.source.value, name: importedName(one) },
      ]);
    default:
      return [];
  }
}

function importedName(specifier: Ast.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return keyOf(specifier.imported) ?? '';
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

function each(declaration: Declaration & { pattern: Ast.Node }): [string, Declaration][] {
  return declaredNames(declaration.pattern).map((name) => [name, declaration]);
}
