import type { OptionSpec } from '../spec/spec.js';
import type { HelpLine } from './lines.js';

const MORE = '(?:all|options|verbose|full|advanced|long|extended)';
/** A mention of a fuller help. It will be run, so it is only ever `--help` and one word of a closed list. */
const POINTER = new RegExp(`--help(?:=${MORE}| ${MORE}| --(?:all|full|verbose|expand-help))(?=$|[\`'"]|\\.?$| {2})`);
const FULLER_FLAG = new RegExp(`^--(?:help-${MORE}|${MORE}-help)$`);
const SHOWS_ALL = /^(?:show|print|list|display)s? all (?:\w+ )?(?:options|flags)\b/i;

/** The arguments that print more than this page, where it names them. */
export function findFuller(lines: HelpLine[], options: OptionSpec[]): string[] | undefined {
  for (const { text } of lines) {
    const pointer = POINTER.exec(text);
    if (pointer) return pointer[0].split(' ');
  }
  const flag = options.flatMap(({ names }) => names).find((name) => FULLER_FLAG.test(name));
  if (flag) return [flag];
  const showsAll = options.some(
    ({ names, description = '' }) => names.includes('--all') && SHOWS_ALL.test(description),
  );
  return showsAll ? ['--help', '--all'] : undefined;
}
