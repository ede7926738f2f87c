// Runa alone prints no help. Its flags are the keys of an object of zod schemas, which are read as they are written.
import type { CommandSpec, OptionValueSpec } from '../../spec/spec.js';
import { lazily, writtenAs } from '../evaluate.js';
import type { Module } from '../modules.js';
import { fieldsIn, possibleValues, propertyOf } from '../possible.js';
import { calledName, isCall, receiverOf } from '../syntax.js';
import { addCommand, addDraftOption, choicesAmong, textsAt } from './draft.js';
import { origin } from './origin.js';

const MAX_LEVELS = 5;
const MAX_CALLS = 20;

export function readRuna(root: CommandSpec, module: Module): void {
  if (!module.text.includes('@runa-cmd/core')) return;
  const [[program] = []] = module.argumentsOf((name) => name === 'defineCLI' || name === 'runCLI');
  readCommand(root, possibleValues(program), 0);
}

function readCommand(command: CommandSpec, definitions: unknown[], level: number): void {
  const meta = propertyOf(definitions, 'meta');
  command.description ??= meta.flatMap((one) => textsAt(one, 'description'))[0];
  for (const [name, schema] of fieldsIn(propertyOf(definitions, 'args'))) {
    (command.positionals ??= []).push({ name, choices: readSchema(schema).value?.choices });
  }
  for (const key of ['options', 'globalOptions']) {
    for (const [name, schema] of fieldsIn(propertyOf(definitions, key))) {
      const aliases = propertyOf(propertyOf(meta, 'options'), name).flatMap((one) => textsAt(one, 'alias'));
      addDraftOption(command, { names: [`--${name}`, ...aliases], global: key !== 'options', ...readSchema(schema) });
    }
  }
  // A group of commands is a plain object of them.
  const isGroup = level > 0 && meta.length === 0;
  for (const [name, child] of level < MAX_LEVELS
    ? fieldsIn(isGroup ? definitions : propertyOf(definitions, 'commands'))
    : []) {
    readCommand(addCommand(command, name), possibleValues(child), level + 1);
  }
}

/** From a chain such as `z.enum(['a', 'b']).optional().describe('Which')`. */
function readSchema(schema: unknown): { description?: string; value?: OptionValueSpec; repeatable: boolean } {
  const calls = new Map<string | undefined, unknown>();
  let at = writtenAs(schema);
  for (let count = 0; at && count < MAX_CALLS; count++) {
    const { node, scope } = origin(at);
    if (!isCall(node)) break;
    calls.set(calledName(node), lazily(node.arguments[0], scope));
    const receiver = receiverOf(node);
    at = receiver && { node: receiver, scope };
  }
  return {
    description: textsAt(calls.get('describe'))[0],
    value: calls.has('boolean') ? undefined : { choices: choicesAmong(textsAt(calls.get('enum'))) },
    repeatable: calls.has('array'),
  };
}
