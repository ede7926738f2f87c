// The flags and arguments that the project's scripts pass to a tool, where its help does not list them.
import { holdsSecret, isSecretName, secretsAmong } from '../../base/secrets.js';
import { binNameOf } from '../../overlays/load.js';
import type { Candidate } from '../../spec/answer.js';
import type { Position } from '../../spec/engine.js';
import { findOption, parse } from '../../spec/parse.js';
import type { Spec } from '../../spec/spec.js';
import type { ToolRequest } from '../sources/query.js';
import { commandsUsing } from './commands.js';
import { isPath, USED } from './values.js';

const LONG_FLAG = /^--[a-z][\w.-]*(?==|$)/i;
const PLAIN_WORD = /^[a-z@][\w:-]{0,40}$/i;
const TAKES_CREDENTIALS = /login|sign-?in|user|env|config|set$/i;

export async function usedFlags(spec: Spec | undefined, request: ToolRequest): Promise<Candidate[]> {
  const typed = request.words.slice(0, -1);
  const parsed = parse(spec ?? { name: '' }, typed);
  const given = new Set(parsed.options.map(({ name }) => name));
  const hasCommands = spec === undefined || (spec.commands?.length ?? 0) > 0;
  return (await ownArguments(request))
    .filter(({ args }) => !hasCommands || leadingWord(args) === leadingWord(typed))
    .flatMap(({ args, place }) =>
      args
        .flatMap((word) => LONG_FLAG.exec(word)?.[0] ?? [])
        .filter((flag) => !given.has(flag) && !findOption(parsed, flag))
        .map((value) => ({ value, description: place, group: USED })),
    );
}

/** Paths are left to the shell. */
export async function usedArguments(
  spec: Spec | undefined,
  position: Position,
  request: ToolRequest,
): Promise<Candidate[]> {
  const { words, tool, context } = request;
  if (position.kind !== 'argument' || position.option || isSecretName(tool.name)) return [];
  const typed = positionalsIn(spec, [...words.slice(0, -1), 'word']);
  if (typed.pop() !== 'word') return [];
  const isList = spec !== undefined && !spec.commands?.length;
  return (await ownArguments(request)).flatMap(({ args, place }) => {
    const used = positionalsIn(spec, args);
    // Where the first words may be subcommands, only the word that follows the same ones fits.
    const follows = typed.every((word, at) => word === used[at]);
    const offered = isList ? used : follows ? used.slice(typed.length, typed.length + 1) : [];
    const isAfterSecretName = (word: string): boolean =>
      used.slice(0, used.indexOf(word)).some((one) => isSecretName(one) || TAKES_CREDENTIALS.test(one));
    const secrets = secretsAmong([tool.name, ...args]);
    return offered
      .filter((word) => PLAIN_WORD.test(word) && !typed.includes(word) && !isPath(word, context.cwd))
      .filter((word) => !holdsSecret(word) && !secrets.includes(word) && !isAfterSecretName(word))
      .map((value) => ({ value, description: place, group: USED }));
  });
}

/** The words of each use that are surely the tool's own, and not those of a command that it runs. */
async function ownArguments({ tool, overlay, context }: ToolRequest): Promise<{ args: string[]; place: string }[]> {
  const runsAnother = [overlay, ...(overlay.commands ?? [])].some(({ positionals }) => positionals?.[0]?.runs);
  const commands = (await commandsUsing(binNameOf(tool), context)).filter(({ isRun }) => isRun);
  return commands.map(({ args, place }) => {
    const end = args.findIndex((word) => word === '--' || (runsAnother && !word?.startsWith('-')));
    return { args: args.slice(0, end < 0 ? undefined : end).map((word) => word ?? '$'), place };
  });
}

function leadingWord([first = '']: string[]): string | undefined {
  return PLAIN_WORD.test(first) ? first : undefined;
}

/** With any subcommands, and without a word that may be the value of a flag that the Spec lacks. */
function positionalsIn(spec: Spec | undefined, args: string[]): string[] {
  const { path, positionals, options } = parse(spec ?? { name: '' }, args);
  const doubtful = options.flatMap(({ name, spec: known }) =>
    known || !args.includes(name) ? [] : args[args.indexOf(name) + 1],
  );
  return [...path.slice(1).map(({ name }) => name), ...positionals.filter((word) => !doubtful.includes(word))];
}
