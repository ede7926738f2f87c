import type { CommandSpec, OptionSpec, Spec } from '../../spec/spec.js';
import { commandAt } from './command-tree.js';
import { linesOf } from './live-protocol.js';

/** The switches of one `complete` line, by letter. */
type Rule = Partial<Record<string, string>>;

/** The `source` of a value that the script computes with a command. That command is never evaluated. */
export const COMPUTED = 'computed';

const WORD = /(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+/g;
const QUOTED = /'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"/g;
const TAKES_VALUE = 'cnadls';

/** Reads a generated fish script, one `complete` rule to a line, as data. */
export function readFishScript(text: string): Spec | undefined {
  const all = linesOf(text).flatMap((line) => (/^\s*complete /.test(line) ? [ruleOf(line)] : []));
  const name = all[0]?.c;
  if (name === undefined) return undefined;
  const root: Spec = { name };
  // A condition names only the last word of a path, and the same word may stand under several commands.
  const declared: string[][] = [];
  let current: string[] = [];
  for (const rule of all.filter(({ c }) => c === name)) {
    const parent = /^__fish_seen_subcommand_from ([^\s;]+)/.exec(rule.n ?? '')?.[1];
    current = parent === undefined ? [] : pathEndingIn(parent, current, declared);
    if (rule.l ?? rule.s) {
      (commandAt(root, current).options ??= []).push(optionOf(rule));
    } else if (rule.a && !rule.a.startsWith('(')) {
      const paths = rule.a.split(' ').map((word) => [...current, word]);
      for (const path of paths) describe(commandAt(root, path), rule);
      declared.push(...paths);
    }
  }
  return root;
}

/** The script goes depth first, so the word is sought below the command in hand, then beside it, then further up. */
function pathEndingIn(word: string, current: string[], declared: string[][]): string[] {
  if (current.at(-1) === word) return current;
  const named = declared.filter((path) => path.at(-1) === word);
  for (let depth = current.length; depth >= 0; depth--) {
    const found = named.find((path) => path.slice(0, -1).join(' ') === current.slice(0, depth).join(' '));
    if (found) return found;
  }
  return named.at(-1) ?? [word];
}

function describe(command: CommandSpec, rule: Rule): void {
  command.description ??= rule.d;
}

function optionOf({ l, s, d, a, r, x, n }: Rule): OptionSpec {
  const listed = a?.startsWith('(') ? { source: COMPUTED } : { choices: a?.split(' ') };
  return {
    names: [...(l ? [`--${l}`] : []), ...(s ? [`-${s}`] : [])],
    description: d,
    value: (a ?? r ?? x) === undefined ? undefined : listed,
    global: n === undefined,
  };
}

function ruleOf(line: string): Rule {
  const words = (line.match(WORD) ?? []).map((word) =>
    word.replace(QUOTED, (_, single?: string, double?: string) =>
      (single ?? double ?? '').replace(/\\(['"\\$])/g, '$1'),
    ),
  );
  const rule: Rule = {};
  for (let at = 1; at < words.length; at++) {
    for (const letter of /^-([a-z]{1,4})$/.exec(words[at] ?? '')?.[1] ?? '') {
      rule[letter] = TAKES_VALUE.includes(letter) ? words[++at] : '';
    }
  }
  return rule;
}
