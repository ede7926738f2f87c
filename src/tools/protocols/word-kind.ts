/** What the last word is, as far as the words alone tell. A word after a switch counts as a value. */
export type WordKind = 'flag' | 'value' | 'argument';

export function kindOfLastWord(words: readonly string[]): WordKind {
  const [previous = '', word = ''] = ['', ...words].slice(-2);
  if (word.startsWith('-')) return word.includes('=') ? 'value' : 'flag';
  return previous.startsWith('-') && previous !== '--' && !previous.includes('=') ? 'value' : 'argument';
}

/** The part of a word that decides which candidates there are: `--`, or up to the last separator, as in `src/`. */
export function stemOf(word: string, wordKind: WordKind): string {
  if (wordKind === 'flag') return word.startsWith('--') ? '--' : '-';
  return word.slice(0, Math.max(...[...'/:,='].map((separator) => word.lastIndexOf(separator))) + 1);
}
