const NAMED: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const BYTES = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+/y;
const CODE_POINT = /\\u([\da-fA-F]{1,4})/y;

/** The text that the escape at `at` stands for inside `$'…'`, and the escape's length. */
export function decodeEscape(text: string, at: number): [text: string, length: number] {
  BYTES.lastIndex = CODE_POINT.lastIndex = at;
  // A run is decoded as a whole, because one character may take several bytes.
  const run = BYTES.exec(text)?.[0];
  if (run) {
    const codes = run.split('\\').slice(1);
    const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
    return [Buffer.from(bytes).toString(), run.length];
  }
  const [escape, digits] = CODE_POINT.exec(text) ?? [];
  if (escape && digits) return [String.fromCharCode(parseInt(digits, 16)), escape.length];
  const next = text.charAt(at + 1);
  return [NAMED[next] ?? (`\\'"?`.includes(next) ? next : `\\${next}`), 1 + next.length];
}
