// A tool's answer has three parts: what the tool itself says, the values of its overlay, and the values that the
// project's scripts already use. This file asks for each and merges them.
import type { Context } from '../base/context.js';
import { loadOverlays } from '../overlays/load.js';
import type { Tool } from '../project/tool.js';
import { type Answer, type Candidate, matching, splitAttachedValue } from '../spec/answer.js';
import { answerAt, locate, notYetGiven, type Position } from '../spec/engine.js';
import type { Overlay } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import { giveUp, specFromTool, type ToolReply } from '../tools/ask.js';
import { valuesIn } from './flag-values.js';
import { innerAnswer } from './inner-command.js';
import { type LaidCommand, type LaidValue, layOver } from './lay-over.js';
import { findInnerMatches, flagsFromProject, overlayAnswer } from './overlay-values.js';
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
  const isOwnFile = tool.neverRun && !tool.spec;
  const { overlay = NO_OVERLAY, hasSpec = false } = isOwnFile ? {} : await loadOverlays(tool, context);
  const request = { tool, words, overlay, hasSpec, context };
  const overlayAlone = layOver(tool.spec, overlay, words);

  // The word may belong to a command inside this one, as in `c8 mocha --gr`.
  const inner = overlay === NO_OVERLAY ? undefined : await innerAnswer(overlayAlone, request, completeTool);
  if (inner) return inner;

  // Where the overlay knows best, the tool need not be run.
  const guess = locate(overlayAlone, words);
  if (!hasSpec && needsNoTool(guess)) {
    const fromOverlay = await withInnerMatches(await overlayAnswer(guess, request, true), guess, request);
    if (fromOverlay.innerMatches) return fromOverlay;
    if (fromOverlay.candidates.length > 0) return withCandidates(fromOverlay, await usedValues(guess, request), guess);
  }

  const reply = await askToolOrReadSource(guess.parsed, request);
  if (guess.kind === 'option-name') return hasSpec ? reply.answer : addFlags(reply, guess, request);
  const position = await locateWithToolsSpec(reply, guess, request);
  const specFileListsValues = hasSpec && position.values.every(({ choices, files }) => choices ?? files !== undefined);
  if (specFileListsValues) return reply.answer;
  const answer = await addValues(reply, position, request);
  const isOtherCase = overlay.ignoresCase && answer.candidates.length === 0 && position.kind === 'option-value';
  return isOtherCase ? inTypedCase(answer, position) : withInnerMatches(answer, position, request);
}

/** `ES2020` for `ES`, where the tool lists `es2020`. */
function inTypedCase(answer: Answer, position: Position): Answer {
  const { prefix } = position;
  const { candidates } = answerAt({ ...position, prefix: prefix.toLowerCase() });
  return {
    ...answer,
    candidates: candidates.map((one) => ({ ...one, value: prefix + one.value.slice(prefix.length) })),
  };
}

async function withInnerMatches(answer: Answer, position: Position, request: ToolRequest): Promise<Answer> {
  const innerMatches =
    answer.candidates.length > 0 || answer.stillAsking ? [] : await findInnerMatches(position, request);
  return innerMatches.length > 0 ? { ...answer, innerMatches } : answer;
}

/** With the flags that the project's files and scripts know of, and the tool does not list. */
async function addFlags({ answer, spec }: ToolReply, guess: Position, request: ToolRequest): Promise<Answer> {
  if (answer.stillAsking) return answer;
  const added = [...(await flagsFromProject(guess, request)), ...(await usedFlags(spec, request))];
  return withCandidates(answer, added, guess);
}

async function addValues(reply: ToolReply, position: Position, request: ToolRequest): Promise<Answer> {
  const isFixedList = listsEveryValue(reply, position);
  const fromOverlay = await overlayAnswer(position, request, !isFixedList);
  let answer = merged(fromOverlay, reply.answer, position, isFixedList);
  const ofFlag = await flagsFromProject(position, request);
  if (ofFlag.length > 0) return { candidates: matching(ofFlag, ''), files: false };
  if (!isFixedList) answer = withCandidates(answer, await usedValues(position, request), position);
  if (answer.files === true && answer.candidates.length === 0 && !answer.stillAsking) {
    const used = withCandidates(answer, await usedArguments(reply.spec, position, request), position);
    // Files stay on offer beside them.
    if (used !== answer) answer = { ...used, files: {} };
  }
  return reply.spec ? answer : withoutRepeats(answer, request.words);
}

/** The overlay alone is sure what the word is, and says that the tool has nothing to add. */
function needsNoTool({ kind, parsed, values }: Position): boolean {
  const replaces = values.length > 0 && values.every(({ overlay }: LaidValue) => overlay?.replaces ?? overlay?.runs);
  if (!replaces || kind === 'option-value' || parsed.separatorAt !== undefined) return replaces;
  // At the top, or where the overlay knows of subcommands, the word may be one that only the tool knows.
  const mayBeCommand = parsed.path.length === 1 || (parsed.command as LaidCommand).overlay?.commands !== undefined;
  return !mayBeCommand && parsed.options.every(({ spec }) => spec);
}

/** Only a Spec tells whether `x` in `--flag x` is a value. A live tool has none, so where that matters its help is read. */
async function locateWithToolsSpec(
  reply: ToolReply,
  guess: Position,
  { tool, words, overlay, context }: ToolRequest,
): Promise<Position> {
  const followsUnknownFlag = guess.parsed.options.some(({ spec, values }) => !spec && values.length === 0);
  const hasOverlaidArguments = (guess.parsed.command as LaidCommand).overlay?.positionals !== undefined;
  const needsHelp = guess.kind === 'argument' && followsUnknownFlag && hasOverlaidArguments && !reply.silent;
  const spec = reply.spec ?? (needsHelp ? await specFromTool(tool, words, context) : undefined);
  return spec ? locate(layOver(spec, overlay, words), words) : guess;
}

/** The tool has a fixed list here, so a list of ours could only be out of date. */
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

function withCandidates(answer: Answer, more: Candidate[], position: Position): Answer {
  const added = matching(notYetGiven(more, position), position.prefix);
  return added.length === 0 ? answer : { ...answer, candidates: matching([...answer.candidates, ...added], '') };
}

/** Drops the values that the line already gives this flag. With no Spec, the word before tells which flag that is. */
function withoutRepeats(answer: Answer, words: string[]): Answer {
  const flag = splitAttachedValue(words.at(-1) ?? '').head.slice(0, -1) || (words.at(-2) ?? '');
  const given = flag.startsWith('-') ? valuesIn(words.slice(0, -1), [flag]) : [];
  return { ...answer, candidates: answer.candidates.filter(({ value }) => !given.includes(value)) };
}
