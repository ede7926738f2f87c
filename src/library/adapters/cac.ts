import type { CAC } from 'cac';
import type { Option } from '../drop-in/command.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { camelCase, withDashes } from '../names.js';
import { type Outline, recognise } from '../recognise.js';
import {
  type AdapterConfig,
  addAlias,
  addOption,
  addScriptCommand,
  answerRequest,
  type CompletionConfig,
  type FrameworkOption,
  handlerEntry,
  outlineOptions,
  scriptCommandsOf,
} from './adapter.js';

export type { AdapterConfig, CompletionConfig };

type CacCommand = CAC['globalCommand'];

const ALTERNATIVES = /^(?:\[\w+\] )?([\w.-]+(?: ?\| ?[\w.-]+)+)$/;
const KIND_OF_VALUE = /^(?:file|dir|directory|path|url|glob|name|id|string|number|boolean)s?$/i;

/** Makes `cli`, an instance of cac, answer completion requests. Call it after the last declaration, before parsing. */
export default async function tab(
  cli: { globalCommand: unknown; parse: unknown },
  config?: AdapterConfig,
): Promise<RootCommand> {
  const cac = cli as CAC;
  const scriptCommands = scriptCommandsOf(config);
  for (const option of optionsOf(cac.globalCommand)) addOption(sharedRoot, option, config);
  for (const source of cac.commands) addCommand(source, config);
  addScriptCommand(scriptCommands, outlineOf(cac));

  const parse = cac.parse.bind(cac);
  cac.parse = (argv = process.argv, options) => {
    const request = recognise(argv.slice(2), scriptCommands, () => outlineOf(cac));
    if (!request) return parse(argv, options);
    void answerRequest(cac.name, request);
    return { args: [], options: {} };
  };
  return sharedRoot;
}

function outlineOf({ globalCommand, commands }: CAC): Outline {
  const names = commands.flatMap(({ name, aliasNames }) => [name, ...aliasNames]);
  return {
    options: outlineOptions(optionsOf(globalCommand)),
    // A name may be of several words.
    commands: names.filter(Boolean).map((name) => name.replace(/ .*/, '')),
    takesArguments: commands.length === 0 || commands.some(({ isDefaultCommand }) => isDefaultCommand),
  };
}

function addCommand(source: CacCommand, root?: CompletionConfig): void {
  const config = handlerEntry(root?.subCommands, source.name) ?? (source.isDefaultCommand ? root : undefined);
  const command = sharedRoot.command(source.name, source.description);
  command.traits = { aliases: source.aliasNames.filter((alias) => alias !== '!' && alias !== '') };
  for (const [key, global] of sharedRoot.options) {
    // The copy follows the global option's handler until it is given one of its own.
    const handler = handlerEntry(config?.options, key);
    command.options.set(key, Object.assign(Object.create(global) as Option, { command }, handler && { handler }));
  }
  for (const option of optionsOf(source)) addOption(command, option, config);

  // @bomb.sh/tab numbers optional arguments, after the others, so programs look them up as `arg0`.
  let numbered = source.args.filter(({ required, variadic }) => required || variadic).length;
  for (const { value, required, variadic } of source.args) {
    const name = value.replace(/^\.{3}/, '');
    const other = required || variadic ? `...${name}` : `arg${numbered++}`;
    command.argument(name, handlerEntry(config?.args, name, other) ?? listedIn(name), variadic || name !== value);
    addAlias(command.arguments, other, name);
  }
}

function optionsOf({ options }: CacCommand): FrameworkOption[] {
  return options.map(({ rawName, name, description, negated, required, isBoolean }) => {
    const spellings = rawName.replace(/[<[].*|\.\*/g, '').split(',');
    const names = spellings.map((spelling) => withDashes(spelling.trim())).sort((a, b) => b.length - a.length);
    const hasPositive = negated && options.some((other) => other.name === name && !other.negated);
    const takesValue = !isBoolean && !negated;
    const placeholder = /[<[](.*)[>\]]/.exec(rawName)?.[1];
    return {
      key: hasPositive ? `no-${name}` : name,
      names,
      unlisted: negated ? [] : names.map(camelCase),
      description,
      value: takesValue ? { optional: !required } : undefined,
      handler: takesValue ? (listedIn(placeholder) ?? listedIn(description)) : undefined,
    };
  });
}

/** cac has no enums, so programs write `<dev|prod>`, or describe an option as `info | warn`. `<file|url>` is neither. */
function listedIn(text = ''): ReturnType<typeof choicesHandler> | undefined {
  const values = ALTERNATIVES.exec(text)?.[1]?.split(/ ?\| ?/);
  return values && !values.some((value) => KIND_OF_VALUE.test(value)) ? choicesHandler(values) : undefined;
}
