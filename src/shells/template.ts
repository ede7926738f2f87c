import bashShield from '../../shell/bash/shield.bash?raw';
import bashUnshield from '../../shell/bash/unshield.bash?raw';
import zshShield from '../../shell/zsh/shield.zsh?raw';
import zshUnshield from '../../shell/zsh/unshield.zsh?raw';
import type { Shell } from './shell.js';

/** A template that bash reads with the user's aliases off: all of it, or the part between its two marks. */
export function shieldBash(template: string): string {
  return shielded(template, bashShield, bashUnshield);
}

/** The same for zsh, where some options change how it is read too. */
export function shieldZsh(template: string): string {
  return shielded(template, zshShield, zshUnshield);
}

function shielded(template: string, before: string, after: string): string {
  if (!template.includes('# __SHIELD__\n')) return before + template + after;
  return template.replace('# __SHIELD__\n', () => before).replace('# __UNSHIELD__\n', () => after);
}

/** A file from `shell/` as text for a user: `__NAME__` filled in, and only the comments marked `##` kept. */
export function fillTemplate(template: string, values: Record<string, string>): string {
  return template
    .replace(/^[ \t]*#(?!#|compdef ).*\n/gm, '')
    .replace(/^##/gm, '#')
    .replace(/\n{2,}/g, '\n')
    .replace(/__([A-Z]+)__/g, (placeholder, name: string) => values[name] ?? placeholder);
}

/** Gives a program's script its own function names, so that it clashes with neither `tab` nor another program. */
export function inNamespace(template: string, program: string): string {
  const name = program.replace(/[^A-Za-z0-9]/g, (char) => `_${char.charCodeAt(0).toString(16)}`);
  return template.replaceAll('_tab_', `_tab_for_${name}_`);
}

/** A shell's `setupText`, from its template and its ways to quote a word and to separate a list. */
export function setupTextFrom(template: string, quote: (text: string) => string, separator = ' '): Shell['setupText'] {
  return (commands, { root, node }) =>
    fillTemplate(template, { COMMANDS: commands.map(quote).join(separator), ROOT: quote(root), NODE: quote(node) });
}
