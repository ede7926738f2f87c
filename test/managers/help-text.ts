// Compares what a real manager's help lists with our Spec of it.
import { negatedNames, optionsInScope, parse } from '../../src/spec/parse.js';

export const namesOf = ({ commands }) => commands.flatMap(({ name, aliases }) => [name, ...aliases]);
export const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
export const missing = (wanted, known) => [...new Set(wanted)].filter((name) => !known.includes(name));
const spellings = (flag) => (flag.includes('[no-]') ? ['', 'no-'].map((no) => flag.replace('[no-]', no)) : [flag]);

/** The flags that start a line of help. */
export function flagsIn(help) {
  const terms = captures(help, /^ {1,8}(-[^\s,]+(?:, -[^\s,]+)*)/gm);
  return terms.flatMap((term) => term.split(', ')).flatMap((flag) => spellings(flag.replace(/\[?=.*/, '')));
}

/** The command, if the Spec lacks it, or else those of its flags that the Spec lacks. */
export function gaps(spec, path, flags = [], excused = []) {
  const parsed = parse(spec, path);
  if (parsed.path.length <= path.length) return [path.join(' ')];
  const known = optionsInScope(parsed).flatMap((option) => [...option.names, ...negatedNames(option)]);
  return missing(flags, [...known, ...excused]).map((flag) => [...path, flag].join(' '));
}

export function helpOf(box, command, args) {
  const { stdout, stderr } = box.run(command, args, { env: { NO_COLOR: '1', YARN_ENABLE_TELEMETRY: '0' } });
  return stdout + stderr;
}
