import { LAUNCHERS } from '../managers/launchers.js';
import { specFilesOf } from '../spec-file/locate.js';
import { type Answer, type Candidate, matching, splitAttachedValue } from '../spec/answer.js';
import { answerAt, notYetGiven, type Position } from '../spec/engine.js';
import type { OverlayPositional, ValueSource } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import type { ValueSpec } from '../spec/spec.js';
import { boundBy } from './bindings.js';
import type { LaidCommand, LaidValue } from './lay-over.js';
import { listOf } from './patterns.js';
import type { ToolRequest } from './sources/query.js';
import { readSources } from './sources/sources.js';

const TOOLS: ValueSource[] = [
  { project: 'tools', group: 'tools' },
  { project: 'commands', match: LAUNCHERS, group: 'commands on PATH' },
  { project: 'commands', group: 'commands on PATH', fallback: true },
];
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
    const ended = withEndings(value.overlay, position.prefix);
    if (ended) return { candidates: ended, files: false };
    const found = await readCandidates(value, value.overlay, position, request);
    const { separator } = value;
    values.push({ choices: withChoices ? [...found, ...choices] : found, files, separator, keepOrder, noSpace });
  }
  return answerAt({ ...position, names: request.hasSpec ? [] : unlistedCommands(position), values });
}

/** The files and tests that hold the word further in, for when none starts with it. */
export async function findInnerMatches(position: Position, request: ToolRequest): Promise<Candidate[]> {
  const [value]: LaidValue[] = position.values;
  const from = value?.overlay?.from?.filter((source) => 'paths' in source || 'tests' in source) ?? [];
  if (!value || from.length === 0 || value.separator || /^(?:$|[.~/-])/.test(position.prefix)) return [];
  return notYetGiven(await readCandidates(value, { ...value.overlay, from }, position, request, true), position);
}

/** The flags that the project's files give this command, or the values of the one before the cursor. */
export async function flagsFromProject({ kind, parsed, prefix }: Position, request: ToolRequest): Promise<Candidate[]> {
  const { names = [], values = [] } = (parsed.command as LaidCommand).overlay?.flags ?? {};
  const { words } = request;
  const flag = splitAttachedValue(words.at(-1) ?? '').head.slice(0, -1) || (words.at(-2) ?? '');
  const sources = kind === 'option-name' ? names : flag.startsWith('--') ? values : [];
  if (sources.length === 0) return [];
  const bound = boundBy(parsed);
  if (kind !== 'option-name') bound.set('flag', [flag.slice('--'.length)]);
  const findings = await readSources(sources, { ...request, typed: prefix, bound });
  return findings.map(({ candidate }) => candidate).filter(({ value }) => !words.slice(0, -1).includes(value));
}

/** `no-console:off` for `no-console:`. */
function withEndings({ endings = [] }: OverlayPositional, prefix: string): Candidate[] | undefined {
  const at = endings[0] ? prefix.indexOf(endings[0].charAt(0)) : -1;
  return at < 1
    ? undefined
    : matching(
        endings.map((ending) => ({ value: prefix.slice(0, at) + ending })),
        prefix,
      );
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
  inner = false,
): Promise<Candidate[]> {
  const sources = overlay.from ?? (overlay.runs ? TOOLS : undefined);
  if (!sources) return [];
  const regex = isRegex(overlay, request);
  const item = (value.separator ? prefix.split(value.separator).at(-1) : prefix) ?? '';
  const { negatedBy = '' } = overlay;
  const negation = item.startsWith(negatedBy) ? negatedBy : '';
  const typed = (regex ? item.replace(/\\(.?)/g, '$1') : item).slice(negation.length);
  const later = (request.context.wordsAfter ?? []).filter((word) => !word.startsWith('-'));
  // The value of a flag that only the tool knows is among the positionals too.
  const isValue = (word: string): boolean =>
    !/[/.]/.test(word) &&
    parsed.options.some(({ spec, name }) => !spec && request.words[request.words.indexOf(name) + 1] === word);
  const filters = [...parsed.positionals.filter((word) => !isValue(word)), ...later];
  const findings = await readSources(sources, { ...request, typed, inner, filters, bound: boundBy(parsed, overlay) });
  if (findings.length > 0) request.context.note(`The overlay for ${request.tool.name} gives values from its sources.`);
  else if (!inner) noteEmptySources(sources, request);
  const candidates = findings.map(({ candidate }) => (regex ? escaped(candidate) : candidate));
  return negation ? candidates.map((one) => ({ ...one, value: negation + one.value })) : candidates;
}

/** A slip in the name of a file or a path shows only as silence, so the author of an overlay is told where it looked. */
function noteEmptySources(sources: ValueSource[], { tool, context }: ToolRequest): void {
  const { user, shipped } = specFilesOf(tool, context.env);
  if (!user && !shipped) return;
  const places = sources.flatMap((source) => {
    if ('names' in source) return `files named ${listOf(source.names).join(' or ')}`;
    return 'file' in source ? `"${listOf(source.path).join('" or "')}" in ${listOf(source.file).join(' or ')}` : [];
  });
  if (places.length > 0) context.note(`The overlay found no value that fits. It looked for ${places.join(', ')}.`, {});
}

function isRegex({ regex }: OverlayPositional, { words, context }: ToolRequest): boolean {
  if (typeof regex !== 'object') return regex === true;
  return ![...words, ...(context.wordsAfter ?? [])].some((word) => regex.unless.includes(word));
}

function escaped(candidate: Candidate): Candidate {
  return { ...candidate, value: candidate.value.replace(new RegExp(REGEX_SYNTAX, 'g'), '\\$&') };
}
