import { complete } from '../../src/spec/engine.js';
import { readHelp } from '../../src/help/read.js';

/** The command that a page of the imaginary tool `kiln` describes. */
export const commandOf = (text, ...subcommands) => readHelp(text, ['kiln', ...subcommands])?.command;
export const commandNames = (text, ...subcommands) =>
  (commandOf(text, ...subcommands)?.commands ?? []).map(({ name }) => name);
export const flagNames = (text) => commandOf(text).options.flatMap(({ names }) => names);
export const offered = (command, ...words) => complete(command, words).candidates.map(({ value }) => value);

/** The first option of a table with these rows. */
export const optionOf = (rows) => commandOf(`Options:\n  ${rows}\n  --other <text>  Another option\n`).options[0];
export const choicesOf = (rows) => optionOf(rows).value?.choices?.map((choice) => choice.value ?? choice);
