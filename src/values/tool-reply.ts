import { NO_OPINION } from '../spec/answer.js';
import { complete, locate } from '../spec/engine.js';
import type { Overlay, OverlayCommand } from '../spec/overlay.js';
import { optionsInScope, parse, type Parsed } from '../spec/parse.js';
import type { CommandSpec, OptionSpec } from '../spec/spec.js';
import { askTool, type ToolReply } from '../tools/ask.js';
import type { KnownCommands } from '../tools/run/query.js';
import { type LaidCommand, layOver } from './lay-over.js';
import { readSpecFromSource } from './program-spec.js';
import type { ToolRequest } from './sources/query.js';

/** What the tool says of the words, or else what its source shows. */
export async function askToolOrReadSource(guess: Parsed, request: ToolRequest): Promise<ToolReply> {
  const { tool, words, overlay, context } = request;
  if (tool.spec) return { answer: complete(tool.spec, words), spec: tool.spec };
  if (guess.path.slice(1).some((command: LaidCommand) => command.overlay?.skipHelp)) {
    context.note(`The overlay for ${tool.name} says that this command's help must not be run.`);
    return { answer: NO_OPINION, silent: true };
  }
  const known = knownCommands(overlay);
  const reply = tool.neverRun ? { answer: NO_OPINION, silent: true } : await askTool(tool, words, context, known);
  if (!reply.silent && !isBareUsage(reply.spec))
    return overlay.defaultCommand ? withDefaultCommand(reply, known, request) : reply;
  const spec = await readSpecFromSource(tool, context);
  return spec ? { answer: complete(spec, words), spec } : reply;
}

/** A help that names no command, and no flag but its own. */
function isBareUsage(spec: CommandSpec | undefined): boolean {
  const isStock = ({ names }: OptionSpec): boolean => names.includes('--help') || names.includes('--version');
  return spec !== undefined && !spec.commands?.length && (spec.options ?? []).every(isStock);
}

function knownCommands({ commands = [], skipHelp }: Overlay): KnownCommands {
  const unlisted = (layers: OverlayCommand[]): CommandSpec[] =>
    layers
      .filter((layer) => layer.unlisted && !layer.skipHelp)
      .map(({ name, aliases, description, commands: inner }) => ({
        name,
        aliases,
        description,
        commands: inner && unlisted(inner),
      }));
  return { commands: unlisted(commands), skipTopHelp: skipHelp };
}

/** `turbo build --fil` is asked as `turbo run build --fil`, and the top command takes on the options of `run`. */
async function withDefaultCommand(
  reply: ToolReply,
  known: KnownCommands,
  { tool, words, overlay, context }: ToolRequest,
): Promise<ToolReply> {
  const { parsed, kind } = locate(layOver(reply.spec, overlay, words), words);
  const mayBeCommand = kind === 'argument' && parsed.positionals.length === 0;
  if (parsed.path.length > 1 || (mayBeCommand && parsed.options.every(({ spec }) => spec))) return reply;
  const name = overlay.defaultCommand ?? '';
  const full = await askTool(tool, [name, ...words], context, known);
  if (!full.spec || !reply.spec) return mayBeCommand || full.silent ? reply : full;
  const options = [...optionsInScope(parse(full.spec, [name])), ...(reply.spec.options ?? [])];
  const spec = { ...reply.spec, options, positionals: undefined };
  return { answer: complete(spec, words), spec };
}
