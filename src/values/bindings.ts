import type { OverlayValue } from '../spec/overlay.js';
import type { Parsed } from '../spec/parse.js';
import type { LaidValue } from './lay-over.js';
import { capturesOf, namesIn } from './patterns.js';

/**
 * What the line has given so far. With `binds: '<package>:<task>'`, the word `web:build` gives the parts `package` and
 * `task`. The parts that `completing` is about to name itself are left out. Each typed flag is a part too.
 */
export function boundBy({ command, options, positionals }: Parsed, completing?: OverlayValue): Map<string, string[]> {
  const last = command.positionals?.at(-1);
  const typed: [LaidValue | undefined, string[]][] = [
    ...options.map(({ spec, values }): [LaidValue | undefined, string[]] => [spec?.value, values]),
    ...positionals.map((word, at): [LaidValue | undefined, string[]] => [
      command.positionals?.[at] ?? (last?.variadic ? last : undefined),
      [word],
    ]),
  ];
  const open = namesIn(completing?.binds);
  const bound = new Map(
    options.flatMap(({ name, spec }) => spec?.names ?? name).map((flag): [string, string[]] => [flag, []]),
  );
  for (const [value, words] of typed) {
    for (const word of words.flatMap((one) => (value?.separator ? one.split(value.separator) : one))) {
      for (const [part, text] of Object.entries(capturesOf(value?.overlay?.binds, word) ?? {})) {
        if (!open.includes(part)) bound.set(part, [...(bound.get(part) ?? []), text]);
      }
    }
  }
  return bound;
}
