import type { CommandSpec, ValueSpec } from '../spec/spec.js';
import type { CommandDefinition, Defined, ProgramDefinition } from './definition.js';
import { computed, mayReach } from './live-spec.js';
import { withDashes } from './names.js';
import { fromCommand, fromCompleter, toCandidate } from './sources.js';
import { cached } from './value-cache.js';

export function toSpec(definition: ProgramDefinition, words?: readonly string[]): CommandSpec {
  const { dynamic: _dynamic, ...root } = definition;
  return commandSpec(root, [], words);
}

function commandSpec(definition: CommandDefinition, parents: string[], words?: readonly string[]): CommandSpec {
  const { commands, options, positionals, ...plain } = definition;
  if (parents.length > 0 && !mayReach(plain, words)) return plain;
  const path = [...parents, plain.name];
  return {
    ...plain,
    commands: commands?.map((command) => commandSpec(command, path, words)),
    options: options?.map(({ names, conflicts, value, ...option }) => ({
      ...option,
      names: names.map(withDashes),
      conflicts: conflicts?.map(withDashes),
      value: value && valueSpec(value, [...path, ...names]),
    })),
    positionals: positionals?.map((positional, at) => valueSpec(positional, [...path, `${at}`])),
  };
}

function valueSpec(definition: Defined<ValueSpec>, path: string[]): ValueSpec {
  const { choices, complete, exec, cacheMs, timeoutMs, ...plain } = definition;
  const value = { ...plain, choices: choices?.map(toCandidate) };
  const supplies = [...(complete ? [fromCompleter(complete)] : []), ...(exec ? [fromCommand(exec)] : [])];
  if (supplies.length === 0) return value;
  const kept = cacheMs ? supplies.map((supply, at) => cached(supply, [...path, `${at}`], cacheMs)) : supplies;
  return { ...value, ...computed(kept, timeoutMs) };
}
