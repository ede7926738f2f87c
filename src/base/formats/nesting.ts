import { LIMITS } from '../limits.js';

export const TOO_DEEP = `it is nested deeper than the limit of ${LIMITS.nesting} levels`;

/** For JSON, JSONC and JSON5, before a parser that would recurse or fill the memory sees the text. */
export function isTooDeep(text: string): boolean {
  if (!hasManyBrackets(text)) return false;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"' || char === "'") {
      for (at++; at < text.length && text[at] !== char; at++) if (text[at] === '\\') at++;
    } else if (char === '/' && text[at + 1] === '/') {
      while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
    } else if (char === '/' && text[at + 1] === '*') {
      at = text.indexOf('*/', at + 2) + 1 || text.length;
    } else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > LIMITS.nesting) return true;
  }
  return false;
}

export function refuseDeep(text: string): string {
  if (isTooDeep(text)) throw new Error(TOO_DEEP);
  return text;
}

/** Far quicker than reading each character, and it settles the matter for nearly every manifest. */
function hasManyBrackets(text: string): boolean {
  let count = 0;
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1))
      if (++count > LIMITS.nesting) return true;
  }
  return false;
}
