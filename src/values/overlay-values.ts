import type { Answer, Candidate } from '../spec/answer.js';
import { answerAt, type Position } from '../spec/engine.js';
import type { OverlayPositional, ValueSource } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import type { ValueSpec } from '../spec/spec.js';
import { boundBy } from './bindings.js';
import type { LaidCommand, LaidValue } from './lay-over.js';
import type { ToolRequest } from './sources/query.js';
import { readSources } from './sources/sources.js';

const TOOLS: ValueSource[] = [{ project: 'tools', group: 'tools' }];
/** Without the dot, which matches itself too. */
const REGEX_SYNTAX = /[\\^$*+?()[\]{}|]/;

/** What the overlay alone has for the word. `withChoices`: the tool lists none of its own, which would win. */
export async function overlayAnswer(position: Position, request: ToolRequest, withChoices: boolean): Promise<Answer> {
  const values: ValueSpec[] = [];
  // After `mocha --grep` the help reader expects a value, so the test files that could follow a switch are left out.
  const laid: LaidValue[] = position.values.slice(0, position.option?.value?.guessed ? 1 : undefined);
  for (const value of laid) {
    if (!value.overlay) continue;
    const { choices = [], keepOrder, noSpace } = value.overlay;
    // The shell would go on with `app/(` unescaped, which the tool would misread.
    const files =
      isRegex(value.overlay, request) && REGEX_SYNTAX.test(position.prefix) ? false : (value.overlay.files ?? true);
    const found = await readCandidates(value, value.overlay, position, request);
    const { separator } = value;
    values.push({ choices: withChoices ? [...found, ...choices] : found, files, separator, keepOrder, noSpace });
  }
  return answerAt({ ...position, names: request.hasSpec ? [] : unlistedCommands(position), values });
}

function unlistedCommands({ kind, parsed }: Position): Candidate[] {
  const commands = kind === 'argument' && acceptsCommand(parsed) && (parsed.command as LaidCommand).overlay?.commands;
  return (commands || []).flatMap(({ name, description, unlisted }) =>
    unlisted ? [{ value: name, description, group: 'commands' }] : [],
  );
}

async function readCandidates(
  value: LaidValue,
  overlay: OverlayPositional,
  { parsed, prefix }: Position,
  request: ToolRequest,
): Promise<Candidate[]> {
  const sources = overlay.from ?? (overlay.runs ? TOOLS : undefined);
  if (!sources) return [];
  const regex = isRegex(overlay, request);
  const item = (value.separator ? prefix.split(value.separator).at(-1) : prefix) ?? '';
  const typed = regex ? item.replace(/\\(.?)/g, '$1') : item;
  const findings = await readSources(sources, { ...request, typed, bound: boundBy(parsed, overlay) });
  if (findings.length > 0) request.context.note(`The overlay for ${request.tool.name} gives values from its sources.`);
  return findings.map(({ candidate }) => (regex ? escaped(candidate) : candidate));
}

function isRegex({ regex }: OverlayPositional, { words, context }: ToolRequest): boolean {
  if (typeof regex !== 'object') return regex === true;
  return ![...words, ...(context.wordsAfter ?? [])].some((word) => regex.unless.includes(word));
}

function escaped(candidate: Candidate): Candidate {
  return { ...candidate, value: candidate.value.replace(new RegExp(REGEX_SYNTAX, 'g'), '\\$&') };
}
