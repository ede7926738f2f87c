import type { OptionSpec } from '../spec/spec.js';
import type { FlagTerm } from './flag-term.js';
import { isGenericNoun } from './placeholders.js';

/**
 * esbuild's flags go on after a colon, in the same word. Where the help lists what follows, each whole word is an option
 * (`--drop:console`, `--banner:css=`). Elsewhere the name keeps its colon (`--external:`, `--loader:`).
 */
export function colonForms(option: OptionSpec, { placeholder = '' }: FlagTerm, description: string): OptionSpec[] {
  const [key = '', assigned] = placeholder.split('=');
  const { choices, files } = option.value ?? {};
  const named = (rest: string): string[] => option.names.map((name) => `${name}:${rest}`);
  // `--watch:all` is written as it is typed.
  if (/^[a-z][a-z\d-]+$/.test(placeholder) && !isGenericNoun(placeholder)) {
    return [{ names: named(placeholder), description: option.description }];
  }
  const listsKeys = assigned === undefined || description.includes(`${key} is one of`);
  if (!choices || !listsKeys) {
    return [{ ...option, names: named(''), value: { choices, files, attached: true, optional: true } }];
  }
  return choices.map((choice) => ({
    names: named(typeof choice === 'string' ? choice : choice.value),
    description: option.description,
    value: assigned === undefined ? undefined : { attached: true },
  }));
}
