import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../base/context.js';
import { codeOf, messageOf } from '../base/errors.js';
import { LruMap } from '../base/recent.js';
import { DEFAULT_SETTINGS, type Settings } from '../base/settings.js';
import { stampOf } from '../base/stamp.js';
import { readText } from '../base/text-file.js';
import { configDirectory } from '../base/xdg.js';
import { publishForShells } from './command-list.js';
import { type CheckedConfig, describeFault, unusable } from './faults.js';

export interface LoadedSettings {
  settings: Settings;
  /** What is wrong with the config, as sentences. */
  problems: string[];
}

const ABSENT = 'absent';
const loaded = new LruMap<string, { stamp: string; result: Promise<LoadedSettings> }>(8);

export function configPath(env: Environment): string {
  return join(configDirectory(env), 'config.json');
}

/** Runs on every TAB, so it reads the file only when that has changed. */
export function loadSettings(env: Environment): Promise<LoadedSettings> {
  const path = configPath(env);
  const stamp = configStamp(path);
  const known = loaded.get(path);
  return (known?.stamp === stamp ? known : loaded.set(path, { stamp, result: load(path, stamp, env) })).result;
}

/** Changes with the file. One that is out of reach, or behind a dangling link, is not absent: it may deny tools. */
function configStamp(path: string): string {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })) return ABSENT;
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return ABSENT;
  }
  return stampOf(path) ?? 'unreachable';
}

async function load(path: string, stamp: string, env: Environment): Promise<LoadedSettings> {
  const { settings, faults } = stamp === ABSENT ? { settings: DEFAULT_SETTINGS, faults: [] } : await readConfig(path);
  publishForShells(settings, env);
  return { settings, problems: faults.map((fault) => describeFault(path, fault)) };
}

async function readConfig(path: string): Promise<CheckedConfig> {
  try {
    const { text, misencoded } = readText(path);
    const checked = (await import('./check.js')).checkConfig(text);
    // A stray byte in a comment harms nothing, and one in a value is a fault of that key.
    const isUnparsed = checked.faults.some(({ key }) => key === undefined);
    return misencoded && isUnparsed ? unusable(misencoded) : checked;
  } catch (error) {
    return unusable(codeOf(error) === 'ENOENT' ? 'it is a link to nothing' : `it cannot be read: ${messageOf(error)}`);
  }
}
