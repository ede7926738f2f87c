import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from './limits.js';

export interface Text {
  text: string;
  /** Why part of the text is garbled, when the file is in an encoding that we do not read. */
  misencoded?: string;
}

/** Reads UTF-8, or UTF-16 with a byte-order mark, and drops the mark. Throws with the cause. */
export function readText(path: string, maxBytes: number = LIMITS.manifestBytes): Text {
  const stats = statSync(path);
  // Reading a FIFO or a device could block for ever.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > maxBytes) throw new Error(`it is over the size limit of ${maxBytes} bytes`);
  const bytes = readFileSync(path);
  const text = decodeText(bytes);
  return { text, misencoded: encodingFault(bytes, text) };
}

/** For a file in which a garbled line harms no other. */
export function readTextFile(path: string): string {
  return readText(path).text;
}

export function decodeText(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Both count from 1. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
}

function encodingFault(bytes: Buffer, text: string): string | undefined {
  const advice = 'save it as UTF-8';
  // Read with too narrow a unit, ASCII text has a NUL beside each character.
  if (text.slice(0, 4).includes('\0') && /[^\0]/.test(text.slice(0, 4))) {
    return `its encoding is UTF-32, or UTF-16 with no byte-order mark; ${advice}`;
  }
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return undefined;
  const { line } = placeOf(text, text.indexOf('\ufffd'));
  return `line ${line} is not UTF-8, but in a legacy encoding such as Windows-1252; ${advice}`;
}
