import { UserError } from '../base/errors.js';
import type { Settings } from '../base/settings.js';
import { editConfig } from '../config/edit.js';
import { configPath, loadSettings } from '../config/load.js';
import { isKey, SCHEMAS } from '../config/schema.js';
import { stopDaemons } from '../daemon/lifecycle.js';
import { logPath } from '../resolve/log.js';
import { refuseExtra, wrongChoice } from './choices.js';

const ACTIONS = new Map<string, (args: string[]) => Promise<number | void> | void>(
  Object.entries({ get, set, add, remove, reset, path: printPath }),
);
const KEYS = Object.keys(SCHEMAS);
const OPEN_SHELLS = 'A shell that is open now picks that up after its next TAB on a package manager.';
const SWITCH_WORDS = new Map(Object.entries({ on: true, yes: true, off: false, no: false }));

/** A key, or one tool's entry in `allow`, written `allow.<tool>`. */
type KeyPath = [key: keyof Settings] | [key: 'allow', tool: string];

export function run([name, ...args]: string[]): Promise<number | void> | void {
  const action = ACTIONS.get(name ?? '');
  if (!action) throw wrongChoice('action', name, [...ACTIONS.keys()]);
  return action(args);
}

async function get([name, ...extra]: string[]): Promise<number> {
  refuseExtra(extra);
  const { settings, problems } = await loadSettings(process.env);
  console.log(name === undefined ? JSON.stringify(settings, null, 2) : valueAt(settings, keyPath(name)));
  for (const problem of problems) console.error(`tab: ${problem}`);
  return problems.length > 0 ? 1 : 0;
}

async function set([name, ...words]: string[]): Promise<void> {
  const path = keyPath(name);
  if (words.length === 0) throw new UserError(`missing value for ${name}; see tab config --help`);
  const value = path[0] === 'deny' || path[0] === 'commands' ? listOf(words) : scalarOf(words);
  const settings = await editConfig(process.env, () => [{ path, value }], path[0]);
  console.log(`${name} is now ${valueAt(settings, path)}.`);
  if (!settings.daemon) await stopDaemons(process.env);
  if (path[0] === 'log' && settings.log) console.log(`Each TAB is written to ${logPath(process.env)}`);
  if (path[0] === 'commands') console.log(OPEN_SHELLS);
}

async function add([name, ...words]: string[]): Promise<void> {
  const [key, entries] = listAndEntries(name, words);
  const settings = await editConfig(process.env, (now) => {
    const added = entries.filter((entry) => !now[key].includes(entry));
    return now[key].length === 0 ? [{ path: [key], value: added }] : added.map((value) => ({ path: [key, -1], value }));
  });
  console.log(`${key} is now ${valueAt(settings, [key])}.`);
  if (key === 'commands') console.log(OPEN_SHELLS);
}

async function remove([name, ...words]: string[]): Promise<void> {
  const [key, entries] = listAndEntries(name, words);
  const settings = await editConfig(process.env, (now) => {
    const missing = entries.find((entry) => !now[key].includes(entry));
    if (missing !== undefined) throw new UserError(`${key} has no "${missing}"; it is ${valueAt(now, [key])}`);
    return now[key].flatMap((entry, index) => (entries.includes(entry) ? { path: [key, index] } : [])).reverse();
  });
  console.log(`${key} is now ${valueAt(settings, [key])}.`);
}

function listAndEntries(name: string | undefined, words: string[]): ['commands' | 'deny', string[]] {
  if (name === 'allow')
    throw new UserError('add to allow with `tab allow <tool>`, and remove with `tab config reset allow.<tool>`');
  if (name !== 'commands' && name !== 'deny') throw wrongChoice('list', name, ['commands', 'deny']);
  const entries = splitEntries(words);
  if (entries.length === 0) throw new UserError(`missing entry for ${name}; see tab config --help`);
  return [name, entries];
}

async function reset([name, ...extra]: string[]): Promise<void> {
  refuseExtra(extra);
  const before = await loadSettings(process.env);
  const paths = (name === undefined ? KEYS : [name]).map(keyPath);
  const present = ({ allow }: Settings): KeyPath[] => paths.filter(([, tool]) => !tool || Object.hasOwn(allow, tool));
  const replaces = name === undefined ? undefined : paths[0]?.[0];
  const after = await editConfig(process.env, (now) => present(now).map((path) => ({ path })), replaces);
  console.log(`${name ?? 'Every key'} is back at its default.`);
  const freed = before.settings.deny.filter((tool) => !after.deny.includes(tool));
  if (freed.length > 0 && before.problems.length === 0) console.log(`No longer denied: ${freed.join(', ')}`);
}

function printPath(args: string[]): void {
  refuseExtra(args);
  console.log(configPath(process.env));
}

function keyPath(name: string | undefined): KeyPath {
  const tool = /^allow\.(.+)$/.exec(name ?? '')?.[1];
  if (tool) return ['allow', tool];
  if (name !== undefined && isKey(name)) return [name];
  throw wrongChoice('key', name, KEYS);
}

function valueAt(settings: Settings, [key, tool]: KeyPath): string {
  return JSON.stringify(tool ? (new Map(Object.entries(settings.allow)).get(tool) ?? null) : settings[key]);
}

function listOf(words: string[]): unknown {
  return words[0]?.startsWith('[') ? scalarOf(words) : splitEntries(words);
}

function splitEntries(words: string[]): string[] {
  return [...new Set(words.flatMap((word) => word.split(/[,\s]+/)).filter(Boolean))];
}

/** What is not JSON stays text, for the schema to accept or to explain. */
function scalarOf([word = '', ...extra]: string[]): unknown {
  refuseExtra(extra);
  try {
    return JSON.parse(word);
  } catch {
    return SWITCH_WORDS.get(word) ?? word;
  }
}
