import { basename } from 'node:path';
import type { CAC } from 'cac';
import type { Command, Option } from '../drop-in/command.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { camelCase, withDashes } from '../names.js';
import {
  addAlias,
  addOption,
  type CompletionConfig,
  entryOf,
  isOurs,
  SCRIPT_COMMAND_DESCRIPTION,
  serve,
} from './adapter.js';

export type { CompletionConfig };

type CacCommand = CAC['globalCommand'];

const ALTERNATIVES = /^(?:\[\w+\] )?([\w.-]+(?: ?\| ?[\w.-]+)+)$/;
const KIND_OF_VALUE = /^(?:file|dir|directory|path|url|glob|name|id|string|number|boolean)s?$/i;

/** Gives `cli` a `complete` command. Call it after the commands are declared and before `cli.parse()`. */
export default async function tab(cli: CAC, config?: CompletionConfig): Promise<RootCommand> {
  addOptions(sharedRoot, cli.globalCommand, config);
  for (const source of cli.commands) addCommand(source, config);

  const name = cli.name || basename(process.argv[1] ?? 'cli');
  cli.command('complete [shell]', SCRIPT_COMMAND_DESCRIPTION).action((shell = '') => serve(name, ['complete', shell]));
  const parse = cli.parse.bind(cli);
  cli.parse = (argv = process.argv, options) => {
    if (!isOurs(argv.slice(2))) return parse(argv, options);
    void serve(name, argv.slice(2));
    return { args: [], options: {} };
  };
  return sharedRoot;
}

function addCommand(source: CacCommand, root?: CompletionConfig): void {
  const config = entryOf(root?.subCommands, source.name) ?? (source.isDefaultCommand ? root : undefined);
  const command = sharedRoot.command(source.name, source.description);
  command.traits = { aliases: source.aliasNames.filter((alias) => alias !== '!' && alias !== '') };
  for (const [key, global] of sharedRoot.options) {
    // The copy follows the global option's handler until it is given one of its own.
    const handler = entryOf(config?.options, key);
    command.options.set(key, Object.assign(Object.create(global) as Option, { command }, handler && { handler }));
  }
  addOptions(command, source, config);

  // @bomb.sh/tab numbers optional arguments, after the others, so programs look them up as `arg0`.
  let numbered = source.args.filter(({ required, variadic }) => required || variadic).length;
  for (const { value, required, variadic } of source.args) {
    const name = value.replace(/^\.{3}/, '');
    const other = required || variadic ? `...${name}` : `arg${numbered++}`;
    command.argument(name, entryOf(config?.args, name, other) ?? listedIn(name), variadic || name !== value);
    addAlias(command.arguments, other, name);
  }
}

function addOptions(command: Command, { options }: CacCommand, config?: CompletionConfig): void {
  for (const { rawName, name, description, negated, required, isBoolean } of options) {
    const spellings = rawName.replace(/[<[].*|\.\*/g, '').split(',');
    const names = spellings.map((spelling) => withDashes(spelling.trim())).sort((a, b) => b.length - a.length);
    const hasPositive = negated && options.some((other) => other.name === name && !other.negated);
    const takesValue = !isBoolean && !negated;
    const placeholder = /[<[](.*)[>\]]/.exec(rawName)?.[1];
    const option = {
      key: hasPositive ? `no-${name}` : name,
      names,
      unlisted: negated ? [] : names.map(camelCase),
      description,
      value: takesValue ? { optional: !required } : undefined,
      handler: takesValue ? (listedIn(placeholder) ?? listedIn(description)) : undefined,
    };
    addOption(command, option, config);
  }
}

/** cac has no enums, so programs write `<dev|prod>`, or describe an option as `info | warn`. `<file|url>` is neither. */
function listedIn(text = ''): ReturnType<typeof choicesHandler> | undefined {
  const values = ALTERNATIVES.exec(text)?.[1]?.split(/ ?\| ?/);
  return values && !values.some((value) => KIND_OF_VALUE.test(value)) ? choicesHandler(values) : undefined;
}
