import type { Answer, Candidate } from '../spec/answer.js';
import { answerAt, type Position } from '../spec/engine.js';
import type { OverlayPositional, Source } from '../spec/overlay.js';
import { acceptsCommand } from '../spec/parse.js';
import type { ValueSpec } from '../spec/spec.js';
import { boundBy } from './bindings.js';
import type { LaidCommand, LaidValue } from './lay-over.js';
import type { Request } from './sources/query.js';
import { findingsOf } from './sources/sources.js';

const TOOLS: Source[] = [{ project: 'tools', group: 'tools' }];

/** What the overlay alone has for the word. `withChoices`: the tool lists none of its own, which would win. */
export async function overlayAnswer(position: Position, request: Request, withChoices: boolean): Promise<Answer> {
  const values: ValueSpec[] = [];
  // After `mocha --grep` the help reader expects a value, so the test files that could follow a switch are left out.
  const laid: LaidValue[] = position.values.slice(0, position.option?.value?.guessed ? 1 : undefined);
  for (const value of laid) {
    if (!value.overlay) continue;
    const { choices = [], files = true, keepOrder, noSpace } = value.overlay;
    const found = await candidatesOf(value, value.overlay, position, request);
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

async function candidatesOf(
  value: LaidValue,
  overlay: OverlayPositional,
  { parsed, prefix, option }: Position,
  request: Request,
): Promise<Candidate[]> {
  const sources = overlay.from ?? (overlay.runs ? TOOLS : undefined);
  if (!sources) return [];
  const typed = (value.separator ? prefix.split(value.separator).at(-1) : prefix) ?? '';
  const findings = await findingsOf(sources, { ...request, typed, bound: boundBy(parsed, overlay) });
  if (findings.length > 0) request.context.note(`The overlay for ${request.tool.name} gives values from its sources.`);
  const earlier = value === option?.value ? parsed.awaiting?.values : parsed.positionals;
  const taken = new Set(value.variadic ? earlier : []);
  return findings.map(({ candidate }) => candidate).filter((candidate) => !taken.has(candidate.value));
}
