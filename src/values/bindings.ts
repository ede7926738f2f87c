import type { OverlayValue } from '../spec/overlay.js';
import type { Parsed } from '../spec/parse.js';
import type { LaidValue } from './lay-over.js';
import { capturesOf, namesIn } from './patterns.js';

/** The parts that the line's values name, less those that the value being completed is about to name itself. */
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
  const bound = new Map<string, string[]>();
  for (const [value, words] of typed) {
    for (const word of words.flatMap((one) => (value?.separator ? one.split(value.separator) : one))) {
      for (const [part, text] of Object.entries(capturesOf(value?.overlay?.binds, word) ?? {})) {
        if (!open.includes(part)) bound.set(part, [...(bound.get(part) ?? []), text]);
      }
    }
  }
  return bound;
}
