// Parsers that are given all their flags in one object.
import type { CommandSpec, OptionSpec } from '../../spec/spec.js';
import { partsOf } from '../evaluate.js';
import type { Module } from '../modules.js';
import { fieldsIn, possibleValues, propertyOf, settledValues } from '../possible.js';
import type { Located } from '../scope.js';
import { type Call, isCall, isMember, keyOf } from '../syntax.js';
import { addCommand, addDraftOption, camelToKebab, choicesAmong, dashed, isTrueAt, textsAt } from './draft.js';
import { importedName, origin, packageBehind } from './origin.js';

type Reader = (root: CommandSpec, args: unknown[]) => void;

const LIKE_MINIMIST = ['minimist', 'mri', 'yargs-parser', 'getopts'];
const MAX_LEVELS = 5;

const BY_PACKAGE = new Map<string, Reader>([
  ['arg', readArg],
  ['meow', readMeow],
  ...LIKE_MINIMIST.map((name): [string, Reader] => [name, readMinimist]),
]);

export function readTables(root: CommandSpec, module: Module): void {
  const calls = module.nodes.filter((one): one is Located<Call> => isCall(one.node));
  for (const { node, scope } of calls) {
    const callee = { node: node.callee, scope };
    const reader = importedName(callee) === 'parseArgs' ? readParseArgs : BY_PACKAGE.get(packageBehind(callee) ?? '');
    reader?.(root, partsOf(node.arguments, scope));
  }
  if ([...LIKE_MINIMIST, 'zx'].some((name) => module.text.includes(name))) readUndeclared(root, module);
  if (module.text.includes('citty')) {
    // With no call of runMain, the file's last command is the one that holds the others.
    const [main] = module.argumentsOf((name) => name === 'runMain' || name === 'createMain');
    readCitty(root, settledValues((main ?? module.argumentsOf((name) => name === 'defineCommand').at(-1))?.[0]), 0);
  }
}

/** The fields that parseArgs, yargs, citty and meow give an option, each under its own names. */
export function optionFrom(name: string, part: unknown): OptionSpec {
  const [type] = textsAt(part, 'type');
  const choices = choicesAmong(textsAt(part, 'choices', 'options'));
  const hasValue = choices || isTrueAt(part, 'string', 'number', 'array', 'requiresArg') || textsAt(part, 'default')[0];
  const takesValue = type === undefined ? hasValue : type !== 'boolean' && type !== 'count';
  return {
    names: [name, ...textsAt(part, 'short', 'shortFlag', 'alias', 'aliases')].map(dashed),
    description: textsAt(part, 'description', 'describe', 'desc')[0],
    value: takesValue ? { choices } : undefined,
    repeatable: type === 'array' || type === 'count' || isTrueAt(part, 'multiple', 'isMultiple', 'array'),
    hidden: isTrueAt(part, 'hidden'),
  };
}

function fieldsAt(part: unknown, key: string): [string, unknown][] {
  return fieldsIn(propertyOf(possibleValues(part), key).flatMap((value) => settledValues(value)));
}

function readParseArgs(root: CommandSpec, args: unknown[]): void {
  const [config] = args;
  for (const [name, part] of fieldsAt(config, 'options')) {
    const option = optionFrom(`--${name}`, part);
    addDraftOption(root, { ...option, negatable: !option.value && isTrueAt(config, 'allowNegative') });
  }
  // The function of that name in Deno's library takes minimist's options.
  readMinimist(root, args);
}

function readMinimist(root: CommandSpec, [, config]: unknown[]): void {
  for (const [name, part] of fieldsAt(config, 'alias'))
    addDraftOption(root, { names: [name, ...textsAt(part)].map(dashed) });
  for (const name of textsAt(config, 'boolean')) addDraftOption(root, { names: [dashed(name)] });
  for (const name of textsAt(config, 'string', 'number', 'array'))
    addDraftOption(root, { names: [dashed(name)], value: {} });
  for (const [name, part] of fieldsAt(config, 'default')) {
    addDraftOption(root, { names: [dashed(name)], value: textsAt(part).length > 0 ? {} : undefined });
  }
}

/** minimist needs no declarations: `args.dry` and `const { dry } = args` are all that shows a flag. */
function readUndeclared(root: CommandSpec, module: Module): void {
  const isResult = (located: Located): boolean => {
    const { node, scope } = origin(located);
    // zx's `argv` is made by minimist.
    if (node.type === 'Identifier') return node.name === 'argv' && packageBehind({ node, scope }) === 'zx';
    return isCall(node) && LIKE_MINIMIST.includes(packageBehind({ node: node.callee, scope }) ?? '');
  };
  for (const { node, scope } of module.nodes) {
    let keys: (string | undefined)[] = [];
    if (isMember(node) && isResult({ node: node.object, scope })) keys = [keyOf(node.property, node.computed)];
    if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init) {
      const properties = isResult({ node: node.init, scope }) ? node.id.properties : [];
      keys = properties.map((one) => (one.type === 'ObjectProperty' ? keyOf(one.key, one.computed) : undefined));
    }
    for (const key of keys) if (key) addDraftOption(root, { names: [dashed(key)] });
  }
}

/** `{ '--port': Number, '-p': '--port' }`. The types are globals, so only the names can be read. */
function readArg(root: CommandSpec, [table]: unknown[]): void {
  for (const [name, part] of fieldsIn(possibleValues(table))) addDraftOption(root, { names: [...textsAt(part), name] });
}

function readMeow(root: CommandSpec, args: unknown[]): void {
  for (const [name, part] of fieldsAt(args.at(-1), 'flags')) addDraftOption(root, optionFrom(camelToKebab(name), part));
}

function readCitty(command: CommandSpec, definitions: unknown[], level: number): void {
  for (const definition of level < MAX_LEVELS ? definitions : []) {
    command.description ??= propertyOf([definition], 'meta').flatMap((meta) => textsAt(meta, 'description'))[0];
    for (const [name, part] of fieldsAt(definition, 'args')) {
      if (textsAt(part, 'type')[0] === 'positional') (command.positionals ??= []).push({ name });
      else addDraftOption(command, optionFrom(name, part));
    }
    for (const [name, part] of fieldsAt(definition, 'subCommands')) {
      readCitty(addCommand(command, name), settledValues(part), level + 1);
    }
  }
}
