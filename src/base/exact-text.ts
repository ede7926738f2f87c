/** A user's file as a string that can be searched for ASCII, edited, and written back with every other byte intact. */
export interface ExactText {
  /** Without a byte-order mark. Unless the file is UTF-16, each character stands for one byte. */
  text: string;
  /** Ordinary text in the form that `text` has. */
  literal(ordinary: string): string;
  encode(edited: string): Buffer;
}

const MARKS = { utf16le: 'fffe', utf16be: 'feff', utf8: 'efbbbf' };

export function exactText(bytes: Buffer = Buffer.alloc(0)): ExactText {
  const mark = Object.values(MARKS).find((hex) => bytes.subarray(0, 3).toString('hex').startsWith(hex)) ?? '';
  const wide = mark === MARKS.utf16le || mark === MARKS.utf16be;
  // UTF-16 that was cut short ends in half a character.
  const end = wide ? bytes.length - (bytes.length % 2) : bytes.length;
  const encoding = wide ? 'utf16le' : 'latin1';
  const inOrder = (data: Buffer): Buffer => (wide && mark === MARKS.utf16be ? Buffer.from(data).swap16() : data);
  return {
    text: inOrder(bytes.subarray(mark.length / 2, end)).toString(encoding),
    literal: (ordinary) => (wide ? ordinary : Buffer.from(ordinary).toString('latin1')),
    encode: (edited) =>
      Buffer.concat([Buffer.from(mark, 'hex'), inOrder(Buffer.from(edited, encoding)), bytes.subarray(end)]),
  };
}
