import type { Context } from '../base/context.js';
import { loadOverlays } from '../overlays/load.js';
import type { Tool } from '../project/tool.js';
import { type Answer, type Candidate, matching, splitAttachedValue } from '../spec/answer.js';
import { locate, notYetGiven, type Position } from '../spec/engine.js';
import type { Overlay } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import type { ToolAccess, ToolReply } from '../tools/access.js';
import { valuesIn } from './flag-values.js';
import { innerAnswer } from './inner-command.js';
import { type LaidCommand, type LaidValue, layOver } from './lay-over.js';
import { overlayAnswer } from './overlay-values.js';
import type { ToolRequest } from './sources/query.js';
import { askToolOrReadSource } from './tool-reply.js';
import { usedValues } from './used/values.js';

const NO_OVERLAY: Overlay = {};

/** The tool's own answer, with the values of its overlay and those that the project already uses. */
export async function withValues(tool: Tool, words: string[], context: Context, access: ToolAccess): Promise<Answer> {
  const { overlay = NO_OVERLAY, hasSpec = false } = tool.neverRun ? {} : await loadOverlays(tool, context);
  const request = { tool, words, overlay, hasSpec, context, access };
  const laid = layOver(undefined, overlay, words);
  const inner = overlay === NO_OVERLAY ? undefined : await innerAnswer(laid, request);
  if (inner) return inner;

  const guess = locate(laid, words);
  if (!hasSpec && needsNoTool(guess)) {
    const own = await overlayAnswer(guess, request, true);
    if (own.candidates.length > 0) return withCandidates(own, await usedValues(guess, request), guess);
  }
  const reply = await askToolOrReadSource(guess.parsed, request);
  if (guess.kind === 'option-name') return reply.answer;
  const position = await positionOf(reply, guess, request);
  // What a spec file says of a value is the whole of it.
  if (hasSpec && position.values.every(({ choices, files }) => choices ?? files !== undefined)) return reply.answer;
  const isClosed = listsEveryValue(reply, position);
  const own = await overlayAnswer(position, request, !isClosed);
  const answer = combined(own, reply.answer, position, isClosed);
  const whole = isClosed ? answer : withCandidates(answer, await usedValues(position, request), position);
  return reply.spec ? whole : withoutRepeats(whole, words);
}

/** A live tool is not read by a Spec, so the word before tells whose value this is. */
function withoutRepeats(answer: Answer, words: string[]): Answer {
  const flag = splitAttachedValue(words.at(-1) ?? '').head.slice(0, -1) || (words.at(-2) ?? '');
  const given = flag.startsWith('-') ? valuesIn(words.slice(0, -1), [flag]) : [];
  return { ...answer, candidates: answer.candidates.filter(({ value }) => !given.includes(value)) };
}

/** The overlay alone is sure what the word is, and says that the tool has nothing to add. */
function needsNoTool({ kind, parsed, values }: Position): boolean {
  const replaces = values.length > 0 && values.every(({ overlay }: LaidValue) => overlay?.replaces ?? overlay?.runs);
  if (!replaces || kind === 'option-value' || parsed.separatorAt !== undefined) return replaces;
  // At the top, or where the overlay knows of subcommands, the word may be one that only the tool knows.
  const mayBeCommand = parsed.path.length === 1 || (parsed.command as LaidCommand).overlay?.commands !== undefined;
  return !mayBeCommand && parsed.options.every(({ spec }) => spec);
}

/** Only a Spec tells whether `x` in `--flag x` is a value. A live tool has none, so then its help is read. */
async function positionOf(
  reply: ToolReply,
  guess: Position,
  { words, overlay, access }: ToolRequest,
): Promise<Position> {
  const isInDoubt =
    guess.kind === 'argument' &&
    guess.parsed.options.some(({ spec, values }) => !spec && values.length === 0) &&
    (guess.parsed.command as LaidCommand).overlay?.positionals !== undefined;
  const spec = reply.spec ?? (isInDoubt && !reply.silent ? await access.specOf(words) : undefined);
  return spec ? locate(layOver(spec, overlay, words), words) : guess;
}

/** The tool has a fixed list here, so a list of ours could only be out of date. */
function listsEveryValue({ answer, spec }: ToolReply, { kind, values }: Position): boolean {
  if (!spec) return kind === 'option-value' && answer.files === false && answer.candidates.length > 0;
  return values[0]?.choices !== undefined && !values[0].files;
}

function combined(own: Answer, ofTool: Answer, position: Position, isClosed: boolean): Answer {
  const { kind, parsed, prefix } = position;
  const values: LaidValue[] = position.values;
  if (!values.some(({ overlay }) => overlay)) return withCandidates(ofTool, own.candidates, position);
  // A tool that does not know the flag takes its value for the start of a subcommand.
  const allowsCommand = kind === 'argument' && acceptsCommand(parsed);
  const others = ofTool.candidates.filter(({ group }) => allowsCommand || group !== 'commands');
  const keepsFiles =
    own.files === true &&
    (typeof ofTool.files === 'object' ? own.candidates.length === 0 : isClosed && !values[0]?.overlay?.from);
  const candidates = matching([...own.candidates, ...others], prefix);
  return { ...ofTool, ...own, candidates, files: keepsFiles ? ofTool.files : own.files };
}

function withCandidates(answer: Answer, more: Candidate[], position: Position): Answer {
  const added = matching(notYetGiven(more, position), position.prefix);
  return added.length === 0 ? answer : { ...answer, candidates: matching([...answer.candidates, ...added], '') };
}
