import type { CommandSpec } from '../spec/spec.js';
import type { Section } from './layout.js';
import type { Row } from './rows.js';
import { afterPath, argumentsOf, splitSynopsis } from './synopsis.js';
import type { Usage } from './usage.js';

/** What a page says of one command. */
export interface CommandSection {
  sections: Section[];
  /** The words after the command's name in each form of its usage. */
  forms: string[][];
}

const TITLED_FOR =
  /^['"`]?([\w:-]+)['"`]? (?:command )?(?:options|flags)(?: \(.*\))?$|^(?:options|flags) for ['"`]?([\w:-]+)/i;

/**
 * One page may describe several commands, under titles such as "build options" or after a further usage of each.
 * The parts are keyed by the listed command's name, and the rest of the page by `undefined`.
 */
export function splitByOwner(
  sections: Section[],
  usage: Usage,
  listed: CommandSpec[],
  path: string[],
): Map<string | undefined, CommandSection> {
  const parts = new Map<string | undefined, CommandSection>(
    [undefined, ...listed.map(({ name }) => name)].map((name) => [name, { sections: [], forms: [] }]),
  );
  const known = (name: string | undefined): string | undefined => (parts.has(name) ? name : undefined);
  const owners = new Map<Row | undefined, string | undefined>();
  for (const { words, row } of usage.forms) {
    const rest = afterPath(words, path) ?? [];
    const owner = known(rest[0]);
    owners.set(row, owner);
    if (rest.length > 0) parts.get(owner)?.forms.push(owner === undefined ? rest : rest.slice(1));
  }
  for (const row of sections.flatMap(({ kind, rows }) => (kind === 'commands' ? rows : []))) {
    const words = afterPath(argumentsOf(row.term, usage.programs) ?? [], path);
    const owner = known((words?.[0] ?? splitSynopsis(row.term)[0])?.replace(/[,|].*/, ''));
    if (owner !== undefined && !row.flags) owners.set(row, owner);
  }
  const firstUsage = sections.find(({ kind }) => kind === 'usage');
  let opened: string | undefined;
  for (const section of sections) {
    if (section.kind === 'usage' && section !== firstUsage) opened = owners.get(section.rows[0]);
    const [, before, after] = TITLED_FOR.exec(section.title) ?? [];
    const owner = known(before ?? after) ?? opened;
    for (const [name, rows] of rowsByOwner(section, owners))
      parts.get(name ?? owner)?.sections.push({ ...section, rows });
  }
  return parts;
}

/** Flags that are indented below a command's own line of usage, or below its row in a list, are that command's. */
function rowsByOwner(
  { rows }: Section,
  owners: Map<Row | undefined, string | undefined>,
): Map<string | undefined, Row[]> {
  const groups = new Map<string | undefined, Row[]>([[undefined, []]]);
  let form: Row | undefined;
  for (const row of rows) {
    if (owners.has(row)) form = row;
    else if (row.indent <= (form?.indent ?? 0)) form = undefined;
    const owner = row.flags && form ? owners.get(form) : undefined;
    if (!groups.has(owner)) groups.set(owner, []);
    groups.get(owner)?.push(row);
  }
  return groups;
}
