// Programs that look through `process.argv` themselves.
import type * as Ast from '@babel/types';
import type { CommandSpec } from '../../spec/spec.js';
import { evaluateExpression, partsOf } from '../evaluate.js';
import type { Module } from '../modules.js';
import { textsOf } from '../possible.js';
import { initOf, type Located, nodesBelow } from '../scope.js';
import { bare, type Call, calledName, isCall, isFunction, isMember, keyOf, receiverOf } from '../syntax.js';
import { addDraftOption, textsAt } from './draft.js';
import { origin } from './origin.js';

const SEARCHES = new Set(['includes', 'has', 'indexOf', 'lastIndexOf', 'startsWith']);
const COMPARISONS = new Set(['===', '==', '!==', '!=']);
/** A function's parameter could be anything, so its name has to tell. */
const ARGUMENT_NAME = /^(?:a|arg|args|argv|flag|flags|opt|option|\w+Args|\w+Argv)$/;
const MAX_HOPS = 20;

export function readArgv(root: CommandSpec, module: Module): void {
  if (!/\bargv\b|Deno\.args/.test(module.text)) return;
  const isHelper = helperTest();
  for (const { node, scope } of module.nodes) {
    const found = (flags: string[], subject: Ast.Node | undefined, takesValue = false): void => {
      if (!flags.some((flag) => flag.startsWith('-')) || (subject && !isFromArgv({ node: subject, scope }))) return;
      for (const flag of flags) {
        const attached = flag.endsWith('=');
        const value = attached ? { attached } : takesValue ? { optional: true } : undefined;
        addDraftOption(root, { names: [attached ? flag.slice(0, -1) : flag], value });
      }
    };
    const texts = (expression: Ast.Node | null | undefined): string[] => textsOf(evaluateExpression(expression, scope));
    if (node.type === 'BinaryExpression' && COMPARISONS.has(node.operator)) {
      found(texts(node.right), node.left);
      found(texts(node.left), node.right);
    } else if (node.type === 'SwitchStatement') {
      found(
        node.cases.flatMap(({ test }) => texts(test)),
        node.discriminant,
      );
    } else if (isCall(node)) {
      const [name = '', receiver, [first]] = [calledName(node), receiverOf(node), node.arguments];
      if (receiver && first && SEARCHES.has(name)) {
        found(texts(first), receiver, /indexOf/i.test(name));
        // `['-h', '--help'].includes(arg)`
        if (name === 'includes') found(texts(receiver), first);
      } else if (!receiver && isHelper({ node, scope })) {
        found(
          partsOf(node.arguments, scope).flatMap((part) => textsAt(part)),
          undefined,
        );
      }
    }
  }
}

/** Whether an expression is made of the program's arguments, as `new Set(process.argv.slice(2))` is. */
function isFromArgv({ node: start, scope }: Located, byName = true, hops = 0): boolean {
  const node = bare(start);
  const next = (inner: Ast.Node | null | undefined, at = scope): boolean =>
    !!inner && hops < MAX_HOPS && scope.link.spend(1) && isFromArgv({ node: inner, scope: at }, byName, hops + 1);
  if (isMember(node)) {
    const key = keyOf(node.property, node.computed);
    return key === 'argv' || (key === 'args' && keyOf(node.object) === 'Deno') || next(node.object);
  }
  if (isCall(node)) return next(receiverOf(node)) || (calledName(node) === 'hideBin' && next(node.arguments[0]));
  if (node.type === 'NewExpression') return next(node.arguments[0]);
  if (node.type === 'ArrayExpression') return node.elements.length === 1 && next(node.elements[0]);
  if (node.type === 'SpreadElement') return next(node.argument);
  if (node.type === 'LogicalExpression') return next(node.left);
  if (node.type !== 'Identifier') return false;
  const binding = scope.find(node.name);
  const init = initOf(binding);
  if (node.name === 'argv') return true;
  if (init) return next(init.node, init.scope);
  return binding.scope.loopsOver
    ? next(binding.scope.loopsOver, binding.scope.parent)
    : byName && ARGUMENT_NAME.test(node.name);
}

/** Tells a call such as `hasFlag('--dry')`, of a function that searches the arguments for its parameter. */
function helperTest(): (call: Located<Call>) => boolean {
  const known = new Map<Ast.Node, boolean>();
  return (call) => {
    const { node: helper, scope: outer } = origin({ node: call.node.callee, scope: call.scope });
    if (!isFunction(helper) || helper.params.length === 0) return false;
    if (!known.has(helper)) {
      const searches = [...nodesBelow(helper, outer.child(helper))].some(({ node, scope }) => {
        const receiver =
          isCall(node) &&
          /^(?:includes|has|indexOf|find|findIndex|some)$/.test(calledName(node) ?? '') &&
          receiverOf(node);
        return (
          receiver &&
          isFromArgv({ node: receiver, scope }, false) &&
          isCall(node) &&
          node.arguments[0]?.type !== 'StringLiteral'
        );
      });
      known.set(helper, searches);
    }
    return known.get(helper) === true;
  };
}
