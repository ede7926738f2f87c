// A tool's answer has three parts: what the tool itself says, the values of its overlay, and the words that the
// project's scripts already use. This file asks for each and merges them.
import type { Context } from '../base/context.js';
import { loadOverlays } from '../overlays/load.js';
import type { Tool } from '../project/tool.js';
import { type Answer, type Candidate, matching } from '../spec/answer.js';
import { answerAt, locate, notYetGiven, type Position } from '../spec/engine.js';
import type { Overlay } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import { giveUp, specFromTool, type ToolReply } from '../tools/ask.js';
import { flagBeforeCursor, valuesIn } from './flag-values.js';
import { innerAnswer } from './inner-command.js';
import { type LaidValue, layOver, overlayOfCommand } from './lay-over.js';
import { noteUnknownFlags } from './overlay-slips.js';
import { findInnerMatches, overlayAnswer, readProjectFlags, readProjectFlagValues } from './overlay-values.js';
import type { ToolRequest } from './sources/query.js';
import { askToolOrReadSource } from './tool-reply.js';
import { usedValues } from './used/values.js';
import { usedArguments, usedFlags } from './used/words.js';

const NO_OVERLAY: Overlay = {};

/** `words` are the tool's arguments, the last being completed. Resolves by the deadline, and never rejects. */
export function completeTool(tool: Tool, words: string[], context: Context): Promise<Answer> {
  return gatherAnswer(tool, words, context).catch((error: unknown) => giveUp(tool, error, context).answer);
}

async function gatherAnswer(tool: Tool, words: string[], context: Context): Promise<Answer> {
  // A project's own file may share its name with a tool that has an overlay.
  const isOwnFile = tool.neverRun && !tool.spec;
  const { overlay = NO_OVERLAY, hasSpec = false } = isOwnFile ? {} : await loadOverlays(tool, context);
  const request = { tool, words, overlay, hasSpec, context };
  const specBeforeAsking = layOver(tool.spec, overlay, words);

  // 1. The word may belong to a command inside this one, as in `c8 mocha --gr`.
  const inner = overlay === NO_OVERLAY ? undefined : await innerAnswer(specBeforeAsking, request, completeTool);
  if (inner) return inner;

  // 2. The overlay may have the answer, which saves running the tool.
  const guess = locate(specBeforeAsking, words);
  const early = !hasSpec && overlayReplacesTool(guess) ? await answerWithoutTool(guess, request) : undefined;
  if (early) return early;

  // 3. The tool answers, and the project's files add what it cannot know.
  const reply = await askToolOrReadSource(guess.parsed, request);
  if (guess.kind === 'option-name') return hasSpec ? reply.answer : addFlags(reply, guess, request);
  const position = await locateWithToolsSpec(reply, guess, request);
  const specFileListsValues = hasSpec && position.values.every(({ choices, files }) => choices ?? files !== undefined);
  if (specFileListsValues) return reply.answer;
  const answer = await addValues(reply, position, request);

  // 4. Where nothing starts with the word, it may be in another letter case, or from the middle of a value.
  if (answer.candidates.length > 0) return answer;
  if (reply.spec && position.kind === 'option-value') noteUnknownFlags(reply.spec, position, request);
  if (overlay.ignoresCase && position.kind === 'option-value') return { ...answer, candidates: inTypedCase(position) };
  return answer.stillAsking ? answer : addInnerMatches(answer, position, request);
}

/** Whether the overlay alone is sure what kind of word this is, and says that the tool knows no such values. */
function overlayReplacesTool({ kind, parsed, values }: Position): boolean {
  const replaces = values.length > 0 && values.every(({ overlay }: LaidValue) => overlay?.replaces ?? overlay?.runs);
  if (!replaces) return false;
  if (kind === 'option-value' || parsed.separatorAt !== undefined) return true;
  // Only the tool can tell whether the word is one of its subcommands, or the value of a flag that the overlay lacks.
  const mayBeCommand = parsed.path.length === 1 || overlayOfCommand(parsed)?.commands !== undefined;
  const hasUnknownFlag = parsed.options.some(({ spec }) => !spec);
  return !mayBeCommand && !hasUnknownFlag;
}

/** `undefined` when none of the overlay's values fits the word. */
async function answerWithoutTool(position: Position, request: ToolRequest): Promise<Answer | undefined> {
  const answer = await overlayAnswer(position, request, { withChoices: true });
  if (answer.candidates.length > 0) return withCandidates(answer, await usedValues(position, request), position);
  const loose = await addInnerMatches(answer, position, request);
  return loose.innerMatches ? loose : undefined;
}

/** Adds the flags that the project's files and scripts know of, and the tool does not list. */
async function addFlags({ answer, spec }: ToolReply, position: Position, request: ToolRequest): Promise<Answer> {
  if (answer.stillAsking) return answer;
  const added = [...(await readProjectFlags(position, request)), ...(await usedFlags(spec, request))];
  return withCandidates(answer, added, position);
}

/** Only a Spec tells whether `x` in `--flag x` is a value. A live tool has none, so where that matters its help is read. */
async function locateWithToolsSpec(
  reply: ToolReply,
  guess: Position,
  { tool, words, overlay, context }: ToolRequest,
): Promise<Position> {
  const followsUnknownFlag = guess.parsed.options.some(({ spec, values }) => !spec && values.length === 0);
  const hasOverlaidArguments = overlayOfCommand(guess.parsed)?.positionals !== undefined;
  const needsHelp = guess.kind === 'argument' && followsUnknownFlag && hasOverlaidArguments && !reply.silent;
  const spec = reply.spec ?? (needsHelp ? await specFromTool(tool, words, context) : undefined);
  return spec ? locate(layOver(spec, overlay, words), words) : guess;
}

/** Adds the overlay's values, and those that the project's scripts use. */
async function addValues(reply: ToolReply, position: Position, request: ToolRequest): Promise<Answer> {
  const ofProjectFlag = await readProjectFlagValues(position, request);
  if (ofProjectFlag.length > 0) return { candidates: matching(ofProjectFlag, ''), files: false };

  const isFixedList = listsEveryValue(reply, position);
  const fromOverlay = await overlayAnswer(position, request, { withChoices: !isFixedList });
  let answer = merged(fromOverlay, reply.answer, position, isFixedList);
  if (!isFixedList) answer = withCandidates(answer, await usedValues(position, request), position);
  const hasNoOpinion = answer.files === true && answer.candidates.length === 0 && !answer.stillAsking;
  if (hasNoOpinion) {
    answer = withCandidates(answer, await usedArguments(reply.spec, position, request), position);
    // An empty filter keeps files on offer beside the candidates.
    if (answer.candidates.length > 0) answer = { ...answer, files: {} };
  }
  return reply.spec ? answer : withoutRepeats(answer, request.words);
}

/** Whether the tool has a fixed list here, so that a list of ours could only be out of date. */
function listsEveryValue({ answer, spec }: ToolReply, { kind, values }: Position): boolean {
  if (!spec) return kind === 'option-value' && answer.files === false && answer.candidates.length > 0;
  return values[0]?.choices !== undefined && !values[0].files;
}

/** The overlay's candidates come first, and its say on files wins unless the tool's is more exact. */
function merged(fromOverlay: Answer, fromTool: Answer, position: Position, isFixedList: boolean): Answer {
  const { kind, parsed, prefix } = position;
  const values: LaidValue[] = position.values;
  if (!values.some(({ overlay }) => overlay)) return withCandidates(fromTool, fromOverlay.candidates, position);

  // A tool that does not know the flag takes its value for the start of a subcommand.
  const allowsCommand = kind === 'argument' && acceptsCommand(parsed);
  const toolsCandidates = fromTool.candidates.filter(({ group }) => allowsCommand || group !== 'commands');
  const candidates = matching([...fromOverlay.candidates, ...toolsCandidates], prefix);

  const toolFiltersFiles = typeof fromTool.files === 'object';
  const toolKnowsBetter = toolFiltersFiles
    ? fromOverlay.candidates.length === 0
    : isFixedList && !values[0]?.overlay?.from;
  const files = fromOverlay.files === true && toolKnowsBetter ? fromTool.files : fromOverlay.files;
  return { ...fromTool, ...fromOverlay, candidates, files };
}

/** `ES2020` for `ES`, where the tool lists `es2020`. */
function inTypedCase(position: Position): Candidate[] {
  const { prefix } = position;
  const { candidates } = answerAt({ ...position, prefix: prefix.toLowerCase() });
  return candidates.map((one) => ({ ...one, value: prefix + one.value.slice(prefix.length) }));
}

async function addInnerMatches(answer: Answer, position: Position, request: ToolRequest): Promise<Answer> {
  const innerMatches = await findInnerMatches(position, request);
  return innerMatches.length > 0 ? { ...answer, innerMatches } : answer;
}

/** Appends those of `more` that fit the word and are not on the line yet. */
function withCandidates(answer: Answer, more: Candidate[], position: Position): Answer {
  const added = matching(notYetGiven(more, position), position.prefix);
  return added.length === 0 ? answer : { ...answer, candidates: matching([...answer.candidates, ...added], '') };
}

/** Drops the values that the line already gives the flag before the cursor. With a Spec, the engine has done that. */
function withoutRepeats(answer: Answer, words: string[]): Answer {
  const flag = flagBeforeCursor(words);
  const given = flag === undefined ? [] : valuesIn(words.slice(0, -1), [flag]);
  return { ...answer, candidates: answer.candidates.filter(({ value }) => !given.includes(value)) };
}
