import { CORE_SCHEMA, load, Type, YAMLException } from 'js-yaml';
import { LIMITS } from '../limits.js';
import { TOO_DEEP } from './nesting.js';

/** Each merge copies keys, so a small file could ask for billions. */
const MAX_MERGED_KEYS = 100_000;

const merge = new Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (text) => text === '<<' });
/** A tag of an application's own, such as GitLab's `!reference`, leaves its value as it is. */
const anyTag = (['scalar', 'sequence', 'mapping'] as const).map((kind) => new Type('', { kind, multi: true }));

const OPTIONS = {
  schema: CORE_SCHEMA.extend({ implicit: [merge], explicit: anyTag }),
  maxDepth: LIMITS.nesting,
  maxTotalMergeKeys: MAX_MERGED_KEYS,
};

export function parseYaml(text: string): unknown {
  try {
    return load(text, OPTIONS) ?? {};
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { reason, mark } = error;
    if (reason.includes('maxDepth')) throw new Error(TOO_DEEP);
    throw new Error(mark ? `${reason} at line ${mark.line + 1}, column ${mark.column + 1}` : reason);
  }
}
