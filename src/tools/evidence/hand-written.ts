import type { Evidence } from './evidence.js';

const READS_ARGUMENTS = /argv|\bargs\b|\bARGV\b|parseArgs|\$\{?[1@*]|\bshift\b|\.command\(/;
const PRINTS_DIRECTIVE = /(?:["'`]|\\n|echo ):(?:\d{1,2}\b|\$\{)/;
/** `complete` is also a common name for a state. */
const STATE_TEST = /(?:state|status|phase|stage|type|event|result)\w{0,20}\s{0,3}[!=]==?\s{0,3}["'`]\w+["'`]/gi;

/** Whether a small program, in any language, compares its arguments with this word. */
export function testsArgumentsFor(word: string, evidence: Evidence): boolean {
  const code = evidence.handWritten();
  if (!code.includes(word) || !READS_ARGUMENTS.test(code)) return false;
  const quoted = `["'\`]${word}["'\`]`;
  const tests = [
    `(?:=|\\b(?:case|when|eq|ne|in)|\\b(?:includes|indexOf|has|command)\\()\\s{0,9}[[(]?${quoted}`,
    `${quoted}\\s{0,9}(?:[!=]=|\\]\\.includes)`,
    `(?:^\\s{0,20}|\\| ?|\\b(?:in|case) |\\s[!=]?= )["']?${word}["']?(?:\\)| ?\\|| \\]|;|$)`,
  ];
  if (new RegExp(tests.join('|'), 'm').test(code.replace(STATE_TEST, ''))) return true;
  // A table of handlers or a pattern compares in ways that cannot all be listed, but the reply gives it away.
  const outsideProse = `(?:(?<!\\w )\\b|\\b(?:async|function|def|sub|const|let|var) )${word}\\b`;
  return new RegExp(outsideProse).test(code) && PRINTS_DIRECTIVE.test(code);
}
