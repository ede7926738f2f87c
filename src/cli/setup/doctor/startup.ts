import { printableLine } from '../../../spec/printable.js';
import { type Diagnosis, fail, pass, warn } from './finding.js';
import { fixes } from './fixes.js';

/** What a shell or a prompt says only because the doctor gives it no terminal. */
const NO_TERMINAL =
  /job control|process group|not a (?:tty|terminal)|ioctl|\/dev\/tty|change option|line editing|gitstatus/i;

/** `file:12: …` or `function: name: …` in zsh, `bash: …`, `file (line 12): …` in fish, and `Error: …` in nushell. */
const SHELL_ERROR = /^\S.*:\d+: |^\S+: \S+: |^-?(?:bash|zsh|fish): |\(line \d+\)|^Error: /;

const OURS = /_tab_|\btabd\/|\btab\/init\.|\/shell\/(?:zsh|bash|fish)\//;

/** An error can end an rc file early while completion still works, so no other check would see it. */
export function checkStartup(errors: string, shell: string, rc: string): Diagnosis {
  const lines = errors.split('\n').filter((line) => SHELL_ERROR.test(line) && !NO_TERMINAL.test(line));
  const ours = lines.find((line) => OURS.test(line));
  const [first] = lines;
  if (first === undefined) return pass(`${shell} starts without an error.`);
  const detail = `${shell} starts with an error, and may skip the rest of ${rc}: ${printableLine(ours ?? first)}`;
  if (ours === undefined) return warn(detail, `Fix that line, in ${rc} or a file that it loads.`);
  return fail(detail, fixes().inTurn(`tab uninstall --shell ${shell}`, `tab install --shell ${shell}`));
}
