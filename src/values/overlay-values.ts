// The part of a tool's answer that comes from its overlay.
import { LAUNCHERS } from '../managers/launchers.js';
import { type Answer, type Candidate, matching } from '../spec/answer.js';
import { answerAt, notYetGiven, type Position } from '../spec/engine.js';
import type { OverlayPositional, ValueSource } from '../spec/overlay.js';
import { acceptsCommand, type Parsed } from '../spec/parse.js';
import type { ValueSpec } from '../spec/spec.js';
import { boundBy } from './bindings.js';
import { flagBeforeCursor } from './flag-values.js';
import { type LaidValue, overlayOfCommand } from './lay-over.js';
import { noteEmptySources } from './overlay-slips.js';
import type { SourceQuery, ToolRequest } from './sources/query.js';
import { readSources } from './sources/sources.js';

const TOOLS: ValueSource[] = [
  { project: 'tools', group: 'tools' },
  { project: 'commands', match: LAUNCHERS, group: 'commands on PATH' },
  { project: 'commands', group: 'commands on PATH', fallback: true },
];
/** Without the dot, which matches itself too. */
const REGEX_SYNTAX = /[\\^$*+?()[\]{}|]/;
/** Mocha and Node would read `/api/users` as the expression `api` with the flags `users`. */
const REGEX_LITERAL = /^\/.*\/[a-z]*$/i;

/** What the overlay alone has for the word. Its `choices` are left out where the tool has a list of its own. */
export async function overlayAnswer(
  position: Position,
  request: ToolRequest,
  { withChoices }: { withChoices: boolean },
): Promise<Answer> {
  const values: ValueSpec[] = [];
  for (const value of possibleValuesAt(position)) {
    if (!value.overlay) continue;
    const { choices = [], keepOrder, noSpace } = value.overlay;
    const ended = withEndings(value.overlay, position.prefix);
    if (ended) return { candidates: ended, files: false };
    // The shell would go on with `app/(` unescaped, which the tool would misread.
    const needsEscapes = isRegex(value.overlay, request) && REGEX_SYNTAX.test(position.prefix);
    const files = needsEscapes ? false : (value.overlay.files ?? true);
    const found = await readCandidates(value, value.overlay, position, request);
    const { separator } = value;
    values.push({ choices: withChoices ? [...found, ...choices] : found, files, separator, keepOrder, noSpace });
  }
  return answerAt({ ...position, names: request.hasSpec ? [] : unlistedCommands(position), values });
}

/** The files, tests and packages that hold the word further in, for when none starts with it. */
export async function findInnerMatches(position: Position, request: ToolRequest): Promise<Candidate[]> {
  const [value]: LaidValue[] = position.values;
  const from = value?.overlay?.from?.filter(hasLongNames) ?? [];
  const startsPath =
    /^[.~/]/.test(position.prefix) && !from.some((source) => 'tests' in source && source.tests === 'names');
  if (!value || from.length === 0 || value.separator || startsPath || /^(?:$|-)/.test(position.prefix)) return [];
  return notYetGiven(await readCandidates(value, { ...value.overlay, from }, position, request, true), position);
}

/** The flags that only the project's files give this command, such as the options of an nx executor. */
export async function readProjectFlags({ parsed, prefix }: Position, request: ToolRequest): Promise<Candidate[]> {
  const sources = overlayOfCommand(parsed)?.flags?.names;
  return sources ? readUntyped(sources, { ...request, typed: prefix, bound: boundBy(parsed) }) : [];
}

/** The values of such a flag, when it stands before the cursor. */
export async function readProjectFlagValues({ parsed, prefix }: Position, request: ToolRequest): Promise<Candidate[]> {
  const sources = overlayOfCommand(parsed)?.flags?.values;
  const flag = flagBeforeCursor(request.words);
  if (!sources || !flag?.startsWith('--')) return [];
  const bound = boundBy(parsed).set('flag', [flag.slice('--'.length)]);
  return readUntyped(sources, { ...request, typed: prefix, bound });
}

async function readUntyped(sources: ValueSource[], query: SourceQuery): Promise<Candidate[]> {
  const typed = query.words.slice(0, -1);
  const found = await readSources(sources, query);
  return found.map(({ candidate }) => candidate).filter(({ value }) => !typed.includes(value));
}

/**
 * After a flag whose value is optional, the word may also be an argument. Not so where the help reader expects a value,
 * as after `mocha --grep`, or where the flag takes every word that follows, as `jest --selectProjects` does.
 */
function possibleValuesAt({ option, values }: Position): LaidValue[] {
  const ofOption: LaidValue | undefined = option?.value;
  return option?.value?.guessed || ofOption?.overlay?.variadic ? values.slice(0, 1) : values;
}

/** Whether people remember a source's values by some word inside them, such as `web` in `@acme/web`. */
function hasLongNames(source: ValueSource): boolean {
  if ('project' in source) return source.project === 'packages' || source.project === 'selectors';
  return 'paths' in source || 'tests' in source;
}

/** `no-console:off` for `no-console:`. Spaces after the colon are kept. `undefined` before the colon is typed. */
function withEndings({ endings = [] }: OverlayPositional, prefix: string): Candidate[] | undefined {
  const markAt = endings[0] ? prefix.indexOf(endings[0].charAt(0)) : -1;
  if (markAt < 1) return undefined;
  const rest = prefix.slice(markAt + 1).trimStart();
  const head = prefix.slice(0, prefix.length - rest.length);
  const candidates = endings.map((ending) => ({ value: head + ending.slice(1) }));
  return matching(candidates, prefix);
}

function unlistedCommands({ kind, parsed }: Position): Candidate[] {
  const commands = kind === 'argument' && acceptsCommand(parsed) && overlayOfCommand(parsed)?.commands;
  return (commands || []).flatMap(({ name, description, unlisted }) =>
    unlisted ? [{ value: name, description, group: 'commands' }] : [],
  );
}

async function readCandidates(
  value: LaidValue,
  overlay: OverlayPositional,
  { parsed, prefix }: Position,
  request: ToolRequest,
  inner = false,
): Promise<Candidate[]> {
  const sources = overlay.from ?? (overlay.runs ? TOOLS : undefined);
  if (!sources) return [];
  const regex = isRegex(overlay, request);
  const item = (value.separator ? prefix.split(value.separator).at(-1) : prefix) ?? '';
  const { negatedBy = '' } = overlay;
  const negation = item.startsWith(negatedBy) ? negatedBy : '';
  const typed = (regex ? item.replace(/\\(.?)/g, '$1') : item).slice(negation.length);
  const filters = argumentsOnLine(parsed, request);
  const findings = await readSources(sources, { ...request, typed, inner, filters, bound: boundBy(parsed, overlay) });
  if (findings.length > 0) request.context.note(`The overlay for ${request.tool.name} gives values from its sources.`);
  else if (!inner) noteEmptySources(sources, request);
  const candidates = findings.map(({ candidate }) => (regex ? escaped(candidate) : candidate));
  return negation ? candidates.map((one) => ({ ...one, value: negation + one.value })) : candidates;
}

/** Before and after the cursor, less a word that may be the value of a flag which only the tool knows. */
function argumentsOnLine({ options, positionals }: Parsed, { words, context }: ToolRequest): string[] {
  const afterUnknownFlags = options.flatMap(({ spec, name }) => (spec ? [] : words[words.indexOf(name) + 1]));
  const looksLikePath = (word: string): boolean => /[/.]/.test(word);
  return [
    ...positionals.filter((word) => looksLikePath(word) || !afterUnknownFlags.includes(word)),
    ...(context.wordsAfter ?? []).filter((word) => !word.startsWith('-')),
  ];
}

function isRegex({ regex }: OverlayPositional, { words, context }: ToolRequest): boolean {
  if (typeof regex !== 'object') return regex === true;
  return ![...words, ...(context.wordsAfter ?? [])].some((word) => regex.unless.includes(word));
}

function escaped(candidate: Candidate): Candidate {
  const value = candidate.value.replace(new RegExp(REGEX_SYNTAX, 'g'), '\\$&');
  return { ...candidate, value: REGEX_LITERAL.test(value) ? `\\${value}` : value };
}
