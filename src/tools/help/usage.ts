import type { Row, Section } from './layout.js';
import { argumentsOf, isSentence, programOf } from './synopsis.js';

export interface Usage {
  /** The names that the page calls the program by. */
  programs: string[];
  /** Each way to call it, as the words after its name. */
  forms: Form[];
}

export interface Form {
  words: string[];
  row: Row;
}

const MAX_FORMS = 200;
const MAX_WRAPPED_LINES = 30;

export function readUsage(sections: Section[], tool: string): Usage {
  const headed = sections.filter(({ kind }) => kind === 'usage');
  const first = headed[0]?.rows[0]?.term ?? '';
  const named = /[<[]|^\$/.test(first) ? programOf(first) : undefined;
  const programs = named && !argumentsOf(first, [tool]) ? [tool, named] : [tool];
  const forms =
    headed.length > 0 ? headed.flatMap(({ rows }) => formsIn(rows, programs)) : unheadedForms(sections, programs);
  return { programs, forms: forms.slice(0, MAX_FORMS) };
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
    return { words: argumentsOf(text, programs) ?? [], row };
  });
}
