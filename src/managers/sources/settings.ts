import { join } from 'node:path';
import { upwardFrom } from '../../base/directories.js';
import { npmrcKeys, userNpmrcPath } from '../../project/npmrc.js';
import type { Candidate } from '../../spec/answer.js';
import { choicesOf } from '../../spec/engine.js';
import type { OptionSpec } from '../../spec/spec.js';
import type { ManagerQuery, NameSource, Offer } from './source.js';

const GROUP = 'settings';

export const SETTING_SOURCES: Record<string, NameSource> = {
  setting(query) {
    const { prefix, manager } = query;
    const key = prefix.slice(0, Math.max(0, prefix.indexOf('=')));
    if (key) return { candidates: valuesFor(key, query).candidates.map(({ value }) => ({ value: `${key}=${value}` })) };
    const known = (manager.settings?.options ?? []).map((option) => ({
      value: keyOf(option),
      description: option.description,
      group: GROUP,
    }));
    return { candidates: [...known, ...(manager.readsNpmrc ? keysInUse(query) : [])] };
  },
  'setting-value': (query) => valuesFor(query.parsed.positionals[0] ?? '', query),
};

function keyOf({ names: [name = ''] }: OptionSpec): string {
  return name.slice('--'.length);
}

function valuesFor(key: string, { manager }: ManagerQuery): Offer {
  const option = manager.settings?.options?.find((candidate) => keyOf(candidate) === key);
  if (!option) return { candidates: [] };
  const { value = { choices: ['true', 'false'] } } = option;
  return { candidates: choicesOf(value), files: value.files };
}

/** Keys such as `@acme:registry`. Their values may be secrets, and are never kept or shown. */
function keysInUse({ scope, context }: ManagerQuery): Candidate[] {
  const files = [...upwardFrom(scope.directory)].map((directory) => join(directory, '.npmrc'));
  return [...files, userNpmrcPath(context.env)].flatMap(npmrcKeys).map((value) => ({ value, group: GROUP }));
}
