import type { Answer, Candidate } from '../spec/answer.js';
import { answerAt, locate, type Position } from '../spec/engine.js';
import type { TypedOption } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import type { CompletionContext } from './definition.js';
import { GuardedRun } from './guard.js';
import type { LiveValue } from './live-spec.js';
import { withoutDashes } from './names.js';

/** An answer in the making. */
export interface Evaluation {
  /** Runs the sources. If any is asynchronous, the promise tells once all have ended whether one failed. */
  start(): Promise<boolean> | undefined;
  /** From what the sources have given so far. `word` stands in for the last word, as a shorter start of it. */
  answer(word?: string): Answer;
}

export function evaluate(spec: Spec, words: readonly string[]): Evaluation {
  const position = locate(spec, words);
  const runs = new Map<LiveValue, GuardedRun[]>();
  for (const value of position.values as LiveValue[]) {
    const { supplies = [], timeoutMs } = value.supplier?.() ?? {};
    runs.set(
      value,
      supplies.map((supply) => new GuardedRun(supply, timeoutMs)),
    );
  }
  const all = [...runs.values()].flat();
  return {
    start() {
      const pending = all.flatMap((run) => run.start(contextAt(position, words)) ?? []);
      return pending.length > 0 ? Promise.all(pending).then(() => all.some(({ failed }) => failed)) : undefined;
    },
    answer(word) {
      const at = word === undefined ? position : locate(spec, [...words.slice(0, -1), word]);
      const supplied = (_source: string, value: LiveValue): Candidate[] =>
        runs.get(value)?.flatMap((run) => run.candidates) ?? [];
      // Whether a value may be given twice is for the author's own completer to say.
      return answerAt(at, supplied, { offersRepeats: true });
    },
  };
}

function contextAt({ parsed, prefix }: Position, words: readonly string[]): CompletionContext {
  const options: CompletionContext['options'] = {};
  for (const typed of parsed.options) {
    const keys = (typed.spec?.names ?? [typed.name]).map(withoutDashes);
    const value = optionValue(typed, options[keys[0] ?? '']);
    for (const key of keys) options[key] = value;
  }
  return { words: words.slice(0, -1), current: prefix, options, positionals: parsed.positionals };
}

type OptionValue = CompletionContext['options'][string];

function optionValue({ name, spec, values }: TypedOption, earlier: OptionValue): OptionValue {
  if (spec && !spec.names.includes(name)) return false;
  if (!spec?.value) return values[0] ?? true;
  if (spec.repeatable || spec.value.variadic) return [...(Array.isArray(earlier) ? earlier : []), ...values];
  return values[0] ?? (spec.value.optional ? true : earlier);
}
