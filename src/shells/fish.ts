import insertScript from '../../shell/fish/insert.fish?raw';
import programScript from '../../shell/fish/program.fish?raw';
import setupScript from '../../shell/fish/setup.fish?raw';
import { type Answer, type Candidate, splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import { patternsForShell } from './files.js';
import { splitterFor } from './line.js';
import { inMenuOrder } from './menu.js';
import { quoteFish } from './quote.js';
import type { Shell } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom } from './template.js';

/** fish puts no space after these. */
const OPEN_ENDING = /[/=@:.,-]$/;

/**
 * Reply: `files`, `words`, or `paths <regular expression>` for those of fish's own files beside the words. Then
 * `value<TAB>description` lines. fish does the quoting.
 */
export const fish: Shell = {
  name: 'fish',
  matchesLoosely: () => true,
  // It lists from its own directory only, and matches no candidate with a word that holds a variable.
  listsFiles: (filter, { rawWord }) =>
    filter.within === undefined && !rawWord.includes('$') && patternsForShell(filter, rawWord) !== undefined,
  split: splitterFor('fish'),
  format(wide, line, facts) {
    const { head, value: typed } = splitAttachedValue(line.words.at(-1) ?? '');
    const answer = { ...wide, candidates: matchingByValue(wide.candidates, typed) };
    const [first, second] = answer.candidates;
    if (!first && answer.files === true) return 'files\n';
    const lines = inMenuOrder(answer).map(
      ({ value, description }) => head + value + (description ? `\t${description}` : ''),
    );
    // fish has no way to ask for no space. With a longer twin, it inserts only what the two have in common.
    if (answer.noSpace && first && !second && !OPEN_ENDING.test(first.value)) lines.push(`${head}${first.value}.`);
    return `${[namedFacts(facts).edition ? verdictOn(answer, typed) : 'words', ...lines].join('\n')}\n`;
  },
  setupText: setupTextFrom(setupScript, quoteFish),
  programScript: ({ name, command = [] }) =>
    fillTemplate(inNamespace(programScript + insertScript, name), {
      NAME: quoteFish(name),
      COMMAND: command.map(quoteFish).join(' '),
    }),
};

/**
 * fish looks for the word in a candidate's whole line, description included. So it gets only the values that hold the
 * typed letters, in order, and no description that would make a better match than its value does.
 */
function matchingByValue(candidates: Candidate[], typed: string): Candidate[] {
  const word = typed.toLowerCase();
  return candidates.flatMap((candidate) => {
    if (candidate.value.startsWith(typed)) return candidate;
    if (!holdsLetters(candidate.value.toLowerCase(), word)) return [];
    const misleads = !candidate.value.includes(typed) && candidate.description?.toLowerCase().includes(word);
    return misleads ? { ...candidate, description: undefined } : candidate;
  });
}

function holdsLetters(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}

function verdictOn({ files, candidates }: Answer, typed: string): string {
  if (!files) return 'words';
  // Only fish can tell whether a candidate matches loosely, so the files that would stand in for one are sent along.
  if (files === true) return candidates.some(({ value }) => value.startsWith(typed)) ? 'words' : 'paths .';
  const names = (patternsForShell(files, '') ?? []).map((glob) =>
    glob.replace(/[.+]/g, '\\$&').replaceAll('*', '[^/]*'),
  );
  return `paths ${['/$', ...names.map((name) => `(?:^|[/=:])${name}$`)].join('|')}`;
}
