import type * as Ast from '@babel/types';

export type Call = Ast.CallExpression | Ast.OptionalCallExpression;
export type MemberAccess = Ast.MemberExpression | Ast.OptionalMemberExpression;

const FUNCTIONS = new Set([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'ObjectMethod',
  'ClassMethod',
]);

export function isFunction(node: Ast.Node): node is Ast.Function {
  return FUNCTIONS.has(node.type);
}

export function isCall(node: Ast.Node): node is Call {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

export function isMember(node: Ast.Node): node is MemberAccess {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

/** Without what leaves a value as it is: `await`, `as`, `satisfies`, `!`, and the `(0, f)` of compiled code. */
export function bare(node: Ast.Node): Ast.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return bare(node.expression);
    case 'AwaitExpression':
      return bare(node.argument);
    case 'SequenceExpression':
      return bare(node.expressions.at(-1) as Ast.Node);
    default:
      return node;
  }
}

/** The key in `a.key`, `a['key']` or `{ key: … }`, when it is spelled out. */
export function keyOf(key: Ast.Node, computed = false): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** `option` for both `option(…)` and `program.option(…)`. */
export function calledName({ callee }: Call | Ast.NewExpression): string | undefined {
  const called = bare(callee);
  return isMember(called) ? keyOf(called.property, called.computed) : keyOf(called);
}

/** `program` in `program.option(…)`. */
export function receiverOf({ callee }: Call): Ast.Node | undefined {
  const called = bare(callee);
  return isMember(called) ? bare(called.object) : undefined;
}

/** The names that `a`, `{ a, b: c }` or `[a, ...b]` declares. */
export function declaredNames(pattern: Ast.Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return declaredNames(pattern.left);
    case 'RestElement':
      return declaredNames(pattern.argument);
    case 'ObjectProperty':
      return declaredNames(pattern.value);
    case 'ObjectPattern':
      return pattern.properties.flatMap(declaredNames);
    case 'ArrayPattern':
      return pattern.elements.flatMap(declaredNames);
    default:
      return [];
  }
}
