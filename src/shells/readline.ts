/** The end of a typed word that readline replaces: what follows an open quote, or else the last word break. */
export function replacedText(rawWord: string, wordBreaks: string): string {
  let afterBreak = 0;
  let afterQuote = 0;
  let quote = '';
  let end = rawWord.length;
  for (let at = 0; at < rawWord.length; at++) {
    const char = rawWord.charAt(at);
    if (char === '\\' && quote !== "'") {
      // A backslash with nothing after it would escape the first character inserted.
      if (++at === rawWord.length) end--;
    } else if (quote) {
      if (char === quote) quote = '';
    } else if (char === '"' || char === "'") {
      quote = char;
      afterQuote = at + 1;
    } else if (wordBreaks.includes(char)) {
      // Bash keeps these two in the word, for variables and host names.
      afterBreak = char === '@' || char === '$' ? at : at + 1;
    }
  }
  return rawWord.slice(quote ? afterQuote : afterBreak, end);
}

export function commonPrefix(texts: string[]): string {
  let common = texts[0] ?? '';
  for (const text of texts) {
    if (text.startsWith(common)) continue;
    let length = 0;
    while (common[length] === text[length]) length++;
    common = common.slice(0, length);
  }
  // Half of a surrogate pair is no character.
  return common.replace(/[\ud800-\udbff]$/, '');
}
