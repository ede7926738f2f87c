import type { CommandSpec, PositionalSpec } from '../spec/spec.js';
import { announcedChoices, choicesInPlaceholder } from './choices.js';
import type { Section } from './layout.js';
import { filesFor, placeholderName } from './placeholders.js';

/** `serve|server|s`, in the usage of a tool that stands for a subcommand of another. */
const COMMAND_WITH_ALIASES = /^([a-z])[\w|-]+\|\1$/;

/** From the table of arguments where it lists values, and else from the usage if it has only one form. */
export function readPositionals(
  sections: Section[],
  forms: Pick<CommandSpec, 'positionals'>[],
): PositionalSpec[] | undefined {
  const rows = sections.flatMap((section) => (section.kind === 'arguments' ? section.rows : []));
  const described = rows
    .filter(({ flags }) => !flags)
    .map(({ term, body }) => announcedChoices(body) ?? choicesInPlaceholder(term) ?? {});
  return ifTelling(described) ?? (forms.length === 1 ? forms[0]?.positionals : undefined);
}

/** From words such as `<enter|exit>` and `[dir]`. */
export function positionalsOf(placeholders: string[]): PositionalSpec[] | undefined {
  return ifTelling(
    placeholders
      .filter((word) => !COMMAND_WITH_ALIASES.test(word))
      .map((word, index) => {
        // Only a first argument is narrowed to directories: in `[file] [dir]`, either may stand anywhere.
        const files = index === 0 && !/[|/]/.test(word) ? filesFor(word) || undefined : undefined;
        const listed = choicesInPlaceholder(word);
        // In `[template|directory]` both words are placeholders, though only one is known as such.
        return listed && !(listed.files && word.split('|').length === 2)
          ? listed
          : { name: placeholderName(word), files };
      }),
  );
}

/** Help often leaves arguments out, so files stay on offer after the last that it names. */
function ifTelling(positionals: PositionalSpec[]): PositionalSpec[] | undefined {
  return positionals.some(({ choices, files }) => choices ?? files) ? [...positionals, { variadic: true }] : undefined;
}
