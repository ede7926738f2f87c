import type { Quote } from './words.js';

/** One literal word for sh, bash and zsh. */
export function quotePosix(text: string): string {
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${escapePosix(text, "'")}'`;
}

export function quoteFish(text: string): string {
  return /^[\w@+:,./-]+$/.test(text) ? text : `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** Text that reads back as itself when typed at a prompt where `quote` is open, and leaves it open. */
export function escapePosix(text: string, quote: Quote): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote === "$'") return text.replace(/['\\]/g, (char) => (char === "'" ? '\\x27' : '\\\\'));
  // No backslash stops history expansion inside double quotes, so `!` steps outside them.
  if (quote === '"') return text.replace(/["$\\`]/g, '\\$&').replaceAll('!', '"\'!\'"');
  return text.replace(/[ !"#$&'()*;<>?[\\\]^`{|}~]/g, '\\$&');
}
