import type { CommandSpec } from '../spec/spec.js';
import type { Section } from './layout.js';
import { argumentsOf } from './synopsis.js';

/** A number or a pair such as `KEY=1`. Any other word after a flag may be an argument. */
const PLAINLY_A_VALUE = /^\d+$|^["']?\w[\w.-]*=/;

/** The page's examples, each as the words after the program's name. */
export function readExamples(sections: Section[], programs: string[]): string[][] {
  const rows = sections.flatMap((section) => (section.kind === 'examples' ? section.rows : []));
  return rows.map(({ term }) => argumentsOf(term, programs) ?? []);
}

/** The flags that an example gives a value: `--a=b`, `--jobs 4`, or `--channel beta deploy` where `deploy` is a command. */
export function flagsShownWithValue(examples: string[][], commands: CommandSpec[]): Set<string> {
  const names = new Set(commands.map(({ name }) => name));
  const flags = examples.flatMap((words) =>
    words.filter((word, at) => {
      const [next = '', afterNext = ''] = words.slice(at + 1, at + 3);
      const precedesCommand = /^\w/.test(next) && !names.has(next) && names.has(afterNext);
      return word.startsWith('-') && (word.includes('=') || PLAINLY_A_VALUE.test(next) || precedesCommand);
    }),
  );
  return new Set(flags.map((flag) => flag.replace(/=.*/, '')));
}
