/**
 * What a script says about a TAB, as `name=value` after its positional facts. A saved script of 0.1.0 sends none, so
 * each is optional, and a reply holds only what the script has said it can read.
 */
export interface Facts {
  /** `2`: the script can complete paths, and hand a word over to another completer. */
  edition?: string;
  /** The command's text after the cursor. */
  after?: string;
  /** All of the text before the cursor, with the commands that come before this one. */
  before?: string;
  /** The command that the user has had this one completed as: `compdef p=pnpm`. */
  as?: string;
  /** `name=expansion` of the alias that the line was typed with, and now starts with the expansion of. */
  alias?: string;
  /** The command's name is a function of the shell. */
  function?: string;
  /** `blind`: the user's matching ignores letter case. */
  case?: string;
  /** Not empty when a plugin asks on every key. */
  typing?: string;
  /** The line editor, when it is not the shell's own: `ble`, or `other` for one that shows all that it is given. */
  editor?: string;
  /** The script shows a notice while it waits. */
  notice?: string;
  /** For `tab __line`: when the key was pressed, in microseconds since 1970. Empty if the shell has no such clock. */
  pressed?: string;
  /** `tab __line` is to frame its reply as the daemon does. */
  framed?: string;
}

export function namedFacts(facts: readonly string[]): Facts {
  const named: Record<string, string> = {};
  for (const fact of facts) {
    const name = /^[a-z]+(?==)/.exec(fact)?.[0];
    if (name) named[name] = fact.slice(name.length + 1);
  }
  return named;
}
