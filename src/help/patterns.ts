/** A group for use in a larger pattern, which matches any one of these. A string is a pattern's source too. */
export function anyPattern(...parts: (RegExp | string)[]): string {
  return `(?:${parts.map((part) => (typeof part === 'string' ? part : part.source)).join('|')})`;
}

/** The same, for a list that is written with spaces between its words. */
export function anyWord(words: string): string {
  return anyPattern(...words.trim().split(/\s+/));
}
