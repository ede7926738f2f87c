// Parsers that are built by chained calls: commander, cac, sade and yargs.
import type * as Ast from '@babel/types';
import type { CommandSpec, OptionSpec, ValueSpec } from '../../spec/spec.js';
import { partsOf } from '../evaluate.js';
import type { Module } from '../modules.js';
import { fieldsIn, isContainer, possibleValues, propertyOf } from '../possible.js';
import { initOf, type LexicalScope, type Located } from '../scope.js';
import { bare, type Call, calledName, isCall, isFunction, keyOf, receiverOf } from '../syntax.js';
import { addCommand, addDraftOption, addPositionals, choicesAmong, dashed, isTrueAt, textsAt } from './draft.js';
import { origin } from './origin.js';
import { optionFrom } from './tables.js';

export type Library = 'commander' | 'cac' | 'sade' | 'yargs';

const IMPORT = /['"](?:@commander-js\/extra-typings|(commander|cac|sade|yargs)(?:\/yargs)?)['"]/;
const BUILDING = new Set(
  [
    'command addCommand description describe alias aliases argument arguments addArgument positional',
    'option options requiredOption addOption boolean count string number array choices',
  ].flatMap((names) => names.split(' ')),
);
/** What a chain may start with, so that `console.count('x')` declares no flag. */
const STARTS = /^(?:yargs|cac|CAC|sade|Command|createCommand|program|commander|cli|require)$/i;

export function chainLibraryOf({ text }: Module): Library | undefined {
  const found = IMPORT.exec(text);
  return found ? ((found[1] ?? 'commander') as Library) : undefined;
}

/** Follows which command each call in a chain is made on. */
export class ChainReader {
  readonly #root: CommandSpec;
  readonly #library: Library;
  readonly #results = new Map<Ast.Node, CommandSpec | undefined>();
  /** yargs hands a subcommand's builder function that subcommand. */
  readonly #builders = new Map<Ast.Node, CommandSpec>();
  /** Made by `new Command()`. Those that are never added to another are the program itself. */
  readonly #loose = new Set<CommandSpec>();

  constructor(root: CommandSpec, library: Library) {
    this.#root = root;
    this.#library = library;
  }

  read(module: Module): void {
    for (const located of module.nodes) {
      if (isCall(located.node) && BUILDING.has(calledName(located.node) ?? '')) this.#commandOf(located);
    }
  }

  finish(): void {
    const root = this.#root;
    const loose = [...this.#loose];
    // Commands that other files export are added under an imported name, so the first is taken to hold the rest.
    const main = loose.find(({ name }) => name === '') ?? (root.options || root.commands ? undefined : loose[0]);
    for (const command of loose) {
      if (command !== main && command.name !== '') (root.commands ??= []).push(command);
      else {
        for (const option of command.options ?? []) addDraftOption(root, option);
        if (command.commands) (root.commands ??= []).push(...command.commands);
        root.positionals ??= command.positionals;
      }
    }
  }

  /** The command that an expression stands for. Each call on the way takes effect once. */
  #commandOf(located: Located): CommandSpec | undefined {
    const node = bare(located.node);
    if (!this.#results.has(node)) this.#results.set(node, undefined).set(node, this.#follow(node, located.scope));
    return this.#results.get(node);
  }

  #follow(node: Ast.Node, scope: LexicalScope): CommandSpec | undefined {
    if (node.type === 'Identifier') {
      const binding = scope.find(node.name);
      const init = initOf(binding);
      if (init) return this.#commandOf(init);
      if (binding.declaration?.kind === 'parameter') return this.#builders.get(binding.scope.node) ?? this.#root;
      const isOurs = binding.declaration?.kind === 'import' && IMPORT.test(`'${binding.declaration.specifier}'`);
      return isOurs || STARTS.test(node.name) ? this.#root : undefined;
    }
    if (!isCall(node) && node.type !== 'NewExpression') {
      return 'object' in node ? this.#commandOf({ node: node.object, scope }) : undefined;
    }
    const name = calledName(node) ?? '';
    if (name === 'Command' || name === 'createCommand') {
      const command = { name: textsAt(partsOf(node.arguments, scope)[0])[0] ?? '' };
      this.#loose.add(command);
      return command;
    }
    if (name === 'require')
      return IMPORT.test(`'${textsAt(partsOf(node.arguments, scope)[0])}'`) ? this.#root : undefined;
    const receiver = isCall(node) ? receiverOf(node) : undefined;
    const command = this.#commandOf({ node: receiver ?? node.callee, scope });
    if (!command || !receiver || !isCall(node) || !BUILDING.has(name)) return command;
    const call = { node, scope };
    return this.#library === 'yargs' ? this.#buildYargs(command, name, call) : this.#build(command, name, call);
  }

  #build(command: CommandSpec, method: string, { node, scope }: Located<Call>): CommandSpec {
    const args = partsOf(node.arguments, scope);
    const [[first], [second]] = [textsAt(args[0]), textsAt(args[1])];
    const argument = node.arguments[0] && { node: node.arguments[0], scope };
    // In sade every command hangs on the program. In commander only the program's own options reach its subcommands.
    const global = command === this.#root || this.#library === 'commander';
    if (method === 'command' && first !== undefined) {
      const child = addCommand(this.#library === 'commander' ? command : this.#root, first);
      child.description ??= second;
      child.hidden = isTrueAt(args.at(-1), 'hidden');
      // With a description, commander's is a separate executable, and the chain stays on the parent.
      return this.#library === 'commander' && second !== undefined ? command : child;
    }
    if (method === 'option' || method === 'requiredOption') {
      for (const flags of textsAt(args[0]))
        addDraftOption(command, { ...this.#declared(flags), description: second, global });
    } else if (method === 'addOption' && argument) {
      const { made, choices, hidden } = built(argument);
      const { names, value } = this.#declared(made[0] ?? '');
      addDraftOption(command, { names, description: made[1], value: value && { ...value, choices }, hidden, global });
    } else if (method === 'addArgument' && argument) {
      const { made, choices } = built(argument);
      addPositionals(command, made[0] ?? '', { choices });
    } else if (method === 'addCommand' && argument) {
      const child = this.#commandOf(argument);
      if (child && child !== command && this.#loose.delete(child)) (command.commands ??= []).push(child);
    } else if (method === 'argument' || method === 'arguments') addPositionals(command, first ?? '');
    else if (method === 'description' || method === 'describe') command.description ??= first;
    else if (method === 'alias' || method === 'aliases') command.aliases = textsAt(args[0]);
    return command;
  }

  /** `-t, --tag <name>`. sade shows no placeholder. */
  #declared(flags: string): Pick<OptionSpec, 'names' | 'value'> {
    const names = flags.split(/[\s,|]+/).filter((word) => word.startsWith('-'));
    const bracket = /[<[]/.exec(flags)?.[0];
    return { names, value: bracket ? { optional: bracket === '[', variadic: flags.includes('...') } : undefined };
  }

  #buildYargs(command: CommandSpec, method: string, call: Located<Call>): CommandSpec {
    const args = partsOf(call.node.arguments, call.scope);
    const add = (name: string, fields: Partial<OptionSpec>): void =>
      addDraftOption(command, { ...fields, names: [dashed(name), ...(fields.names ?? [])], global: true });
    // Each method takes one name and its setting, or an object of them.
    const pairs = [...fieldsIn(possibleValues(args[0])), ...textsAt(args[0]).map((name) => [name, args[1]] as const)];
    if (method === 'command') this.#yargsCommand(command, args, call);
    for (const [name, part] of method === 'command' ? [] : pairs) {
      const positional = command.positionals?.find((one) => one.name === name);
      const value: ValueSpec = {
        choices: choicesAmong(method === 'choices' ? textsAt(part) : textsAt(part, 'choices')),
      };
      if (positional) positional.choices ??= value.choices;
      else if (method === 'option' || method === 'options') add(name, optionFrom(name, part));
      else if (method === 'alias') add(name, { names: textsAt(part).map(dashed) });
      else if (method === 'describe') add(name, { description: textsAt(part)[0] });
      else if (method === 'boolean' || method === 'count') add(name, {});
      else if (['string', 'number', 'array', 'choices'].includes(method)) add(name, { value });
    }
    return command;
  }

  #yargsCommand(parent: CommandSpec, args: unknown[], { node, scope }: Located<Call>): void {
    const isObject = possibleValues(args[0]).some((value) => isContainer(value) && !Array.isArray(value));
    const [declaration, ...aliases] = isObject ? textsAt(args[0], 'command', 'aliases') : textsAt(args[0]);
    if (declaration === undefined) return;
    const command = addCommand(parent, declaration);
    if (command !== parent) {
      command.aliases = aliases.filter((alias) => /^\w/.test(alias));
      command.description = (isObject ? textsAt(args[0], 'describe', 'desc', 'description') : textsAt(args[1]))[0];
    }
    const table = isObject ? propertyOf(possibleValues(args[0]), 'builder') : possibleValues(args[2]);
    for (const [name, part] of fieldsIn(table)) addDraftOption(command, optionFrom(name, part));
    const given = node.arguments[isObject ? 0 : 2];
    const builder = given && builderIn({ node: given, scope });
    if (builder) this.#builders.set(builder, command);
  }
}

/** The strings given to `new Option(…)` or `new Argument(…)`, and what the calls after it add. */
function built(start: Located): { made: (string | undefined)[]; choices?: string[]; hidden: boolean } {
  let { node, scope } = origin(start);
  const found: ReturnType<typeof built> = { made: [], hidden: false };
  const seen = new Set<Ast.Node>();
  for (let receiver; isCall(node) && !seen.has(node) && (receiver = receiverOf(node));) {
    seen.add(node);
    if (calledName(node) === 'createOption') break;
    if (calledName(node) === 'choices') found.choices = choicesAmong(textsAt(partsOf(node.arguments, scope)[0]));
    found.hidden ||= calledName(node) === 'hideHelp';
    ({ node, scope } = origin({ node: receiver, scope }));
  }
  const args = isCall(node) || node.type === 'NewExpression' ? partsOf(node.arguments, scope) : [];
  return { ...found, made: args.map((part) => textsAt(part)[0]) };
}

/** The function itself, or the `builder` of a command object. */
function builderIn(located: Located): Ast.Node | undefined {
  const { node, scope } = origin(located);
  if (node.type !== 'ObjectExpression') return isFunction(node) ? node : undefined;
  const property = node.properties.find((one) => one.type !== 'SpreadElement' && keyOf(one.key) === 'builder');
  return property?.type === 'ObjectProperty' ? origin({ node: property.value, scope }).node : property;
}
