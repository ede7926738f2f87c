import { printableLine, stripEscapes } from '../../spec/printable.js';
import type { Output } from './process-group.js';

const MAX_LINES = 200;
const MAX_CHARACTERS = 240;

/** `TypeError: …`, `Error [ERR_REQUIRE_ESM]: …`, `[ERROR] …`, `error: …` */
const ERROR = /^\W{0,3}\w{0,30}error\b(?![.(])/i;
/** Node's warnings come before the error that matters, as do the place and the source line of a crash. */
const NOISE = /^\(node:\d+\)|^\(Use `node|^(?:file:\/\/|node:|\/)\S*:\d+$|^[\^~ ]+$/;

/** The line that best says why a tool failed. */
export function errorLineOf({ stdout, stderr }: Output): string | undefined {
  const lines = [stderr, stdout]
    .flatMap((text) => text.split('\n', MAX_LINES))
    .map((line) => stripEscapes(line.slice(0, 4 * MAX_CHARACTERS)).trim())
    .filter((line) => /\p{L}/u.test(line) && !NOISE.test(line));
  const line = lines.find((one) => ERROR.test(one)) ?? lines[0];
  return line && printableLine(line).slice(0, MAX_CHARACTERS);
}
