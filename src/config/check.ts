import { getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { describeSyntax } from '../base/formats/jsonc.js';
import { isTooDeep, TOO_DEEP } from '../base/formats/nesting.js';
import { type CheckedConfig, type Fault, unusable, withFaults } from './faults.js';
import { CONFIG_VERSION, isKey, SCHEMAS } from './schema.js';

/** The keys whose default would run a tool that the user meant to keep from running. */
const RESTRICTING = new Set(['deny', 'help']);

/** A key with a bad value gets its default. Any fault that could hide a denial denies every tool. */
export function checkConfig(text: string): CheckedConfig {
  // A full disk can leave the file empty, and it may have held denials.
  if (text === '') return unusable('it is empty; `tab config reset` starts it afresh');
  const errors: ParseError[] = [];
  if (isTooDeep(text)) return unusable(`it cannot be read: ${TOO_DEEP}`);
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) return unusable(describeSyntax(errors[0], text));
  if (root && root.type !== 'object') return unusable('it must hold a JSON object');

  const entries = (root?.children ?? []).map(entryOf);
  const version = entries.find(([key, value]) => key === 'version' && value !== CONFIG_VERSION);
  if (version) return unusable(`"version" is ${shown(version[1])}, and this tab reads only version ${CONFIG_VERSION}`);

  const valid: Record<string, unknown> = {};
  const faults: Fault[] = [];
  const seen = new Set<string>();
  for (const [key, value] of entries.filter(([name]) => name !== 'version' && name !== '$schema')) {
    const fault = seen.has(key) ? { key, cause: `${shown(key)} appears twice`, deniesAll: true } : faultIn(key, value);
    seen.add(key);
    if (fault) faults.push(fault);
    else valid[key] = value;
  }
  return withFaults(valid, faults);
}

function faultIn(key: string, value: unknown): Fault | undefined {
  if (!isKey(key)) {
    return { key, cause: `${shown(key)} is not one of the keys: ${Object.keys(SCHEMAS).join(', ')}`, deniesAll: true };
  }
  const issue = SCHEMAS[key].safeParse(value, { reportInput: true }).error?.issues[0];
  if (!issue) return undefined;
  const cause = `${shown([key, ...issue.path].join('.'))} ${issue.message}, not ${shown(issue.input)}`;
  return { key, cause, deniesAll: RESTRICTING.has(key) };
}

function entryOf({ children: [key, value] = [] }: Node): [string, unknown] {
  return [String(key?.value), value && getNodeValue(value)];
}

function shown(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > 60 ? `${json.slice(0, 60)}…` : json;
}
