import { posix } from 'node:path';
import type { SectionKind } from './headings.js';
import type { Section } from './layout.js';
import type { Row } from './rows.js';
import { argumentsOf, isSentence, programOf } from './synopsis.js';

export interface Usage {
  /** The names that the page calls the program by. */
  programs: string[];
  /** Each way to call it, as the words after its name. */
  forms: Form[];
}

interface Form {
  words: string[];
  row: Row;
}

const MAX_FORMS = 200;
const MAX_WRAPPED_LINES = 30;

export function readUsage(sections: Section[], tool: string): Usage {
  const headed = sections.filter(({ kind }) => kind === 'usage');
  const programs = [tool, ...otherNames(sections, tool)];
  const forms =
    headed.length > 0
      ? headed.flatMap(({ rows }) => formsIn(rows.map(withoutLabel), programs))
      : unheadedForms(sections, programs);
  return { programs, forms: forms.slice(0, MAX_FORMS) };
}

/** A parser may name the program after its file, as `cli.js`, or after its package. */
function otherNames(sections: Section[], tool: string): string[] {
  const firstRow = (kind: SectionKind): string =>
    sections.find((section) => section.kind === kind)?.rows[0]?.term ?? '';
  const usage = firstRow('usage');
  if (argumentsOf(usage, [tool])) return [];
  const inUsage = /[<[]|^\$/.test(usage) ? programOf(usage) : undefined;
  const inList = programOf(firstRow('commands'));
  const isProgram = inList !== undefined && (/[./]/.test(inList) || inList === programOf(firstRow('other')));
  return [
    inUsage ? [inUsage, posix.basename(inUsage)] : [],
    isProgram ? inList : [],
    promptedName(sections, tool) ?? [],
  ].flat();
}

/** The one program that follows every `$` on the page, as when a package's second bin prints the first one's help. */
function promptedName(sections: Section[], tool: string): string | undefined {
  const names = sections
    .flatMap(({ rows }) => rows)
    .flatMap(({ term }) => (term.startsWith('$ ') && programOf(term)) || []);
  const letters = (name = ''): string => name.replace(/[^a-z]/gi, '').toLowerCase();
  const isAlike = letters(names[0]).includes(letters(tool)) || letters(tool).includes(letters(names[0]));
  return names.length > 1 && new Set(names).size === 1 && isAlike ? names[0] : undefined;
}

/** `build:  tool build <file>` is a form under a label. */
function withoutLabel(row: Row): Row {
  const [form] = row.body;
  if (!form || !/^[\w-]+:$/.test(row.term)) return row;
  // The default command is in brackets, since it may be left out.
  const label = row.term.slice(0, -1);
  return { ...row, term: form.text.replace(`[${label}]`, label), body: [], isTabular: false };
}

/** Some pages open with their usage and give it no heading. */
function unheadedForms(sections: Section[], programs: string[]): Form[] {
  const end = sections.findIndex(({ kind }) => kind !== 'other');
  const rows = sections.slice(0, end < 0 ? 1 : end).flatMap((section) => section.rows);
  return formsIn(rows, programs).filter(({ words }) => !isSentence(words));
}

function formsIn(rows: Row[], programs: string[]): Form[] {
  return rows.flatMap((row, index) => {
    if (!argumentsOf(row.term, programs)) return [];
    const following = rows.slice(index + 1, index + MAX_WRAPPED_LINES);
    const end = following.findIndex(
      ({ term, afterBlank, isTabular }) => afterBlank || isTabular || !/^[[<(|-]/.test(term),
    );
    const text = [row, ...following.slice(0, end < 0 ? undefined : end)].map(({ term }) => term).join(' ');
    const words = argumentsOf(text, programs) ?? [];
    // `tool spin or tool s` gives a command and its alias.
    const [name, or, program = '', alias] = words;
    return {
      words: or === 'or' && programs.includes(program) && words.length === 4 ? [`${name}|${alias}`] : words,
      row,
    };
  });
}
