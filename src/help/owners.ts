import type { CommandSpec } from '../spec/spec.js';
import type { Section } from './layout.js';
import type { Row } from './rows.js';
import { afterPath } from './synopsis.js';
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
  const firstUsage = sections.find(({ kind }) => kind === 'usage');
  let opened: string | undefined;
  for (const section of sections) {
    if (section.kind === 'usage' && section !== firstUsage) opened = owners.get(section.rows[0]);
    const [, before, after] = TITLED_FOR.exec(section.title) ?? [];
    parts.get(known(before ?? after) ?? opened)?.sections.push(section);
  }
  return parts;
}
