// Programs that look through `process.argv` themselves.
import type * as Ast from '@babel/types';
import type { CommandSpec } from '../../spec/spec.js';
import { evaluateExpression, partsOf } from '../evaluate.js';
import type { Module } from '../modules.js';
import { textsOf } from '../possible.js';
import { initOf, type Located, nodesBelow } from '../scope.js';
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
} from '../syntax.js';
import { addCommand, addDraftOption, textsAt } from './draft.js';
import { origin } from './origin.js';

const SEARCHES = new Set(['includes', 'has', 'indexOf', 'lastIndexOf', 'startsWith']);
const COMPARISONS = new Set(['===', '==', '!==', '!=']);
/** A function's parameter could be anything, so its name has to tell. */
const ARGUMENT_NAME = /^(?:a|arg|args|argv|flag|flags|opt|option|\w+Args|\w+Argv)$/;
const COMMAND_NAME = /^[a-z][a-z\d:-]+$/;
const MAX_HOPS = 20;

export function readArgv(root: CommandSpec, module: Module): void {
  if (!/\bargv\b|Deno\.args/.test(module.text)) return;
  const isHelper = helperTest();
  for (const { node, scope } of module.nodes) {
    const isComparison = !isCall(node);
    const found = (flags: string[], subject: Ast.Node | undefined, takesValue = false): void => {
      const commands = flags.filter((word) => COMMAND_NAME.test(word));
      if (commands.length > 0 && isComparison && subject && isFirstArgument({ node: subject, scope }))
        for (const name of commands) addCommand(root, name);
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
    } else if (isMember(node) && node.computed) {
      // `handlers[process.argv[2]]`
      if (isFirstArgument({ node: node.property, scope })) found(keysOf({ node: node.object, scope }), node.property);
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

/** The keys of an object literal. */
function keysOf(located: Located): string[] {
  const { node } = origin(located);
  const properties = node.type === 'ObjectExpression' ? node.properties : [];
  return properties.flatMap((one) => (one.type === 'SpreadElement' ? [] : (keyOf(one.key, one.computed) ?? [])));
}

/** `process.argv[2]`, or the first of `process.argv.slice(2)`, by index or by destructuring. */
function isFirstArgument(located: Located): boolean {
  const { node, scope } = origin(located);
  if (isMember(node)) return Number(keyOf(node.property, node.computed)) === indexOfFirst({ node: node.object, scope });
  const binding = node.type === 'Identifier' ? scope.find(node.name) : undefined;
  const [pattern, init] = binding?.declaration?.kind === 'value' ? [binding.declaration.pattern, initOf(binding)] : [];
  if (pattern?.type !== 'ArrayPattern' || !init) return false;
  return pattern.elements.findIndex((one) => declaredNames(one)[0] === binding?.name) === indexOfFirst(init);
}

/** Where the first argument stands in this list, if it is the program's arguments. */
function indexOfFirst(list: Located): number | undefined {
  const { node } = origin(list);
  const isArgv = (one: Ast.Node | undefined): boolean =>
    !!one && isMember(one) && keyOf(one.object) === 'process' && keyOf(one.property, one.computed) === 'argv';
  if (isArgv(node)) return 2;
  // minimist and its like keep the arguments that are no flags in `_`.
  if (isMember(node) && keyOf(node.property, node.computed) === '_') return 0;
  const isSliced = isCall(node) && calledName(node) === 'slice' && isArgv(receiverOf(node));
  return isSliced && node.arguments[0] && keyOf(node.arguments[0]) === '2' ? 0 : undefined;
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
