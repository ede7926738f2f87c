// Works out what an expression may be, from its syntax alone. No code of the file is run.
import type * as Ast from '@babel/types';
import { merged, METHODS, STATIC_FUNCTIONS, wrapped } from './built-ins.js';
import { changesTo, withChanges } from './changes.js';
import { ownPath, type PathFunction, pathFunctionOf } from './paths.js';
import { Callable, itemsOf, Lazy, possibleValues, propertyOf, regExpsOf, textsOf } from './possible.js';
import { type Binding, LexicalScope, type Located, nodesBelow } from './scope.js';
import {
  bare,
  type Call,
  calledName,
  declaredNames,
  isCall,
  isFunction,
  isMember,
  keyOf,
  receiverOf,
} from './syntax.js';

const MAX_TEXTS = 1000;
const MAX_TEXT_LENGTH = 1000;
/** Enough for `wrap(wrap(config))`, and an end to recursion. */
const MAX_REENTRIES = 3;

const expressions = new WeakMap<Lazy, Located>();
const entered = new WeakMap<Ast.Node, number>();

export function evaluateExpression(expression: Ast.Node | null | undefined, scope: LexicalScope): unknown[] {
  if (!expression || !scope.link.spend(1)) return [];
  const values = evaluate(bare(expression), scope);
  const size = values.reduce<number>((sum, value) => sum + (Array.isArray(value) ? value.length : 1), 0);
  return scope.link.spend(size) ? values : [];
}

export function lazily(expression: Ast.Node | null | undefined, scope: LexicalScope): Lazy {
  const part = new Lazy(() => evaluateExpression(expression, scope));
  if (expression) expressions.set(part, { node: expression, scope });
  return part;
}

/** The expression behind a part, for one whose value only running could tell. */
export function writtenAs(part: unknown): Located | undefined {
  return part instanceof Lazy ? expressions.get(part) : undefined;
}

/** The items of an array or the arguments of a call, with spreads opened. */
export function partsOf(nodes: (Ast.Node | null)[], scope: LexicalScope): unknown[] {
  return nodes.flatMap((node) =>
    node?.type === 'SpreadElement' ? itemsOf(evaluateExpression(node.argument, scope)) : [lazily(node, scope)],
  );
}

export function valuesOfName(name: string, scope: LexicalScope): unknown[] {
  const binding = scope.find(name);
  binding.value ??= new Lazy(() => {
    const changes = changesTo(binding).map(({ path, kind, nodes, scope: at }) => {
      const part = kind === 'assign' ? lazily(nodes[0], at) : new Lazy(() => [partsOf(nodes, at)]);
      return { path, kind, part };
    });
    return withChanges(declaredValues(binding), changes);
  });
  return binding.value.values;
}

function evaluate(node: Ast.Node, scope: LexicalScope): unknown[] {
  if (isFunction(node)) return [new Callable((args) => returnedBy(node, scope, args))];
  const path = ownPath(node, scope);
  if (path !== undefined) return [path];
  if (isCall(node) || node.type === 'NewExpression') {
    const makePath = pathFunctionOf(node, scope);
    if (makePath) return pathsMadeBy(makePath, partsOf(node.arguments, scope), scope);
  }
  if (isCall(node)) return resultsOf(node, scope);
  if (isMember(node)) {
    const objects = evaluateExpression(node.object, scope);
    return keysOf(node.property, node.computed, scope).flatMap((key) => propertyOf(objects, key));
  }
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return [node.value];
    case 'RegExpLiteral':
      return regExpsOf(node.pattern, node.flags);
    case 'TemplateLiteral':
      return joined(
        node.quasis.flatMap(({ value }, at) => {
          const expression = node.expressions[at];
          return [[value.cooked], ...(expression ? [evaluateExpression(expression, scope)] : [])];
        }),
      );
    case 'BinaryExpression':
      return node.operator === '+'
        ? joined([evaluateExpression(node.left, scope), evaluateExpression(node.right, scope)])
        : [];
    case 'Identifier':
      return valuesOfName(node.name, scope);
    case 'ArrayExpression':
      return [partsOf(node.elements, scope)];
    case 'ObjectExpression':
      return [merged(node.properties.map((property) => layerOf(property, scope)))];
    case 'ConditionalExpression':
      return [...evaluateExpression(node.consequent, scope), ...evaluateExpression(node.alternate, scope)];
    case 'LogicalExpression':
      // `ci && {…}` is the object or nothing.
      return [
        ...(node.operator === '&&' ? [false] : evaluateExpression(node.left, scope)),
        ...evaluateExpression(node.right, scope),
      ];
    case 'AssignmentExpression':
      return evaluateExpression(node.right, scope);
    case 'TSEnumDeclaration':
      return [Object.fromEntries(node.members.map(({ id, initializer }) => [keyOf(id), lazily(initializer, scope)]))];
    default:
      return [];
  }
}

function keysOf(key: Ast.Node, computed: boolean, scope: LexicalScope): string[] {
  return computed ? textsOf(evaluateExpression(key, scope)) : [keyOf(key) ?? ''];
}

function layerOf(property: Ast.ObjectExpression['properties'][number], scope: LexicalScope): unknown[] {
  if (property.type === 'SpreadElement') {
    const values = evaluateExpression(property.argument, scope);
    const size = values.reduce<number>((sum, value) => sum + Object.keys(value ?? {}).length, 0);
    return scope.link.spend(size) ? values : [];
  }
  const part = lazily(property.type === 'ObjectProperty' ? property.value : property, scope);
  return keysOf(property.key, property.computed, scope).map((key) => ({ [key]: part }));
}

/** Every way to join one possible value of each piece. A piece that is unknown leaves none. */
function joined(pieces: unknown[][]): string[] {
  let texts = [''];
  for (const piece of pieces) {
    const endings = textsOf(piece.filter((value) => !Array.isArray(value)));
    if (texts.length * endings.length > MAX_TEXTS) return [];
    texts = texts.flatMap((start) => endings.map((ending) => start + ending));
  }
  return texts.filter((text) => text.length <= MAX_TEXT_LENGTH);
}

/** One for each way to choose a possible value of every argument. */
function pathsMadeBy(makePath: PathFunction, args: unknown[], scope: LexicalScope): string[] {
  const pieces = args.flatMap((part, at) => (at === 0 ? [possibleValues(part)] : [['\0'], possibleValues(part)]));
  return joined(pieces).flatMap((text) => makePath(text.split('\0'), scope.link.file) || []);
}

function resultsOf(call: Call, scope: LexicalScope): unknown[] {
  const args = partsOf(call.arguments, scope);
  const name = calledName(call) ?? '';
  const receiver = receiverOf(call);
  if (call.callee.type === 'Import' || (name === 'require' && !receiver)) {
    const wanted = name === 'require' ? name : '*';
    return textsOf(possibleValues(args[0])).flatMap((specifier) => scope.link.imported(specifier, wanted));
  }
  const builtIn = receiver?.type === 'Identifier' && STATIC_FUNCTIONS.get(`${receiver.name}.${name}`);
  if (builtIn) return builtIn([], args);
  const method = receiver && METHODS.get(name);
  if (method) return method(evaluateExpression(receiver, scope), args);
  const functions = evaluateExpression(call.callee, scope).filter((value) => value instanceof Callable);
  const results = functions.flatMap((callable) => callable.call(args));
  return results.length > 0 ? results : wrapped(args);
}

function returnedBy(node: Ast.Function, parent: LexicalScope, args: unknown[]): unknown[] {
  const depth = entered.get(node) ?? 0;
  if (depth > MAX_REENTRIES) return [];
  const scope = Object.assign(new LexicalScope(node, parent.link, parent), { args });
  entered.set(node, depth + 1);
  try {
    if (node.body.type !== 'BlockStatement') return evaluateExpression(node.body, scope);
    return [...nodesBelow(node, scope, false)].flatMap((inner) =>
      inner.node.type === 'ReturnStatement' ? evaluateExpression(inner.node.argument, inner.scope) : [],
    );
  } finally {
    entered.set(node, depth);
  }
}

function declaredValues({ name, scope, declaration }: Binding): unknown[] {
  const itemsIn = (list: Ast.Node | null | undefined): unknown[] =>
    itemsOf(evaluateExpression(list, scope.parent ?? scope)).flatMap(possibleValues);
  switch (declaration?.kind) {
    case 'import':
      return scope.link.imported(declaration.specifier, declaration.name);
    case 'value':
      return picked(name, declaration.pattern, evaluateExpression(declaration.init, scope), scope);
    case 'item':
      return picked(name, declaration.pattern, itemsIn(declaration.init), scope);
    case 'parameter': {
      const { pattern, index } = declaration;
      if (pattern.type === 'RestElement') return picked(name, pattern, [scope.args.slice(index)], scope);
      const given = scope.loopsOver && index === 0 ? itemsIn(scope.loopsOver) : possibleValues(scope.args[index]);
      return picked(name, pattern, given, scope);
    }
    default:
      return [];
  }
}

/** What `name` gets when `pattern` takes the values apart. */
function picked(name: string, pattern: Ast.Node | null | undefined, values: unknown[], scope: LexicalScope): unknown[] {
  const holdsName = (part: Ast.Node | null): boolean => declaredNames(part).includes(name);
  switch (pattern?.type) {
    case 'AssignmentPattern':
      return picked(name, pattern.left, values.length > 0 ? values : evaluateExpression(pattern.right, scope), scope);
    case 'RestElement':
      return picked(name, pattern.argument, values, scope);
    case 'ObjectProperty':
      return picked(name, pattern.value, propertyOf(values, keyOf(pattern.key, pattern.computed) ?? ''), scope);
    case 'ObjectPattern':
      return picked(name, pattern.properties.find(holdsName), values, scope);
    case 'ArrayPattern': {
      const index = pattern.elements.findIndex(holdsName);
      const element = pattern.elements[index];
      return picked(name, element, element?.type === 'RestElement' ? values : propertyOf(values, `${index}`), scope);
    }
    default:
      return values;
  }
}
