import { LAUNCHERS } from '../../managers/launchers.js';

/** The first and last comments of the set-up text, which are the same in every shell and every release. */
const START = String.raw`# Completion by tab\.`;
const END = String.raw`# End of tab's completion\.`;

/** Takes out what `tab pnpm zsh >> ~/.zshrc` put in. */
export function withoutAppendedText(text: string): string {
  const ours = String.raw`^(?:#compdef .*\r?\n)?${START}.*\r?\n(?:(?!${START}|${END}).*\r?\n)*${END}\r?\n?`;
  // The command puts a newline first. It stays only where it keeps two of the user's lines apart.
  return text.replace(new RegExp(String.raw`(?:\n?${ours})+(?![^])|(?:(?<=\n)\n)?${ours}`, 'gm'), '');
}

/** Where the file loads tab by the user's own hand: set-up text of any release, or a call that prints it. */
export function findOwnSetup(text: string): number | undefined {
  const call = `\\btab (?:init|${LAUNCHERS.join('|')}) [a-z]+\\b(?! --)`;
  return new RegExp(`^${START}|^[^#\\n]*(?:${call}|tab[/\\\\]init\\.)`, 'm').exec(text)?.index;
}
