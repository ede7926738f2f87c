import { LAUNCHERS } from '../managers/launchers.js';
import type { Shell } from '../shells/shell.js';

const VARYING = 'VARYING';

/** Takes out what `tab pnpm zsh >> ~/.zshrc` put in, unless it has been edited or comes from another release. */
export function withoutAppendedText(text: string, shell: Shell): string {
  const sample = shell.setupText([VARYING], { root: VARYING, node: VARYING });
  const ours = sample.split('\n').map(linePattern).join('\n');
  // The command puts a newline first. It stays only where it keeps two of the user's lines apart.
  return text.replace(new RegExp(`(?:\\n?${ours})+$|(?:(?<=\\n)\\n)?${ours}`, 'g'), '');
}

/** Where the file loads tab by the user's own hand: set-up text of any release, or a call that prints it. */
export function findOwnSetup(text: string): number | undefined {
  const call = `\\btab (?:init|${LAUNCHERS.join('|')}) [a-z]+\\b(?! --)`;
  return new RegExp(`^# Completion by tab\\.|^[^#\\n]*(?:${call}|tab[/\\\\]init\\.)`, 'm').exec(text)?.index;
}

function linePattern(line: string): string {
  const [start = '', ...rest] = line.split(VARYING);
  return start.replace(/[^\w ]/g, '\\$&') + (rest.length > 0 ? '[^\\n]*' : '');
}
