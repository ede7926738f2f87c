import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type JSONPath, parseTree } from 'jsonc-parser';
import type { Environment } from '../base/context.js';
import { codeOf, messageOf, UserError } from '../base/errors.js';
import { exactText } from '../base/exact-text.js';
import type { Settings } from '../base/settings.js';
import { statOf } from '../base/stamp.js';
import { decodeText } from '../base/text-file.js';
import { applyChanges, readUserFile, sameBytes, writeObstacle } from '../base/user-file.js';
import { checkConfig } from './check.js';
import { withoutValue, withValue } from './jsonc.js';
import { configPath, loadSettings } from './load.js';
import { CONFIG_VERSION } from './schema.js';

/** With no value, what is at the path is removed. An index of -1 appends. */
export interface Edit {
  path: JSONPath;
  value?: unknown;
}

const NEW_FILE = `{\n  "version": ${CONFIG_VERSION}\n}\n`;
const ABANDONED_MS = 10_000;

/** Changes values and keeps the comments. A broken file is left alone, unless the edit `replaces` a key at fault. */
export async function editConfig(
  env: Environment,
  editsFor: (current: Settings) => Edit[],
  replaces?: string,
): Promise<Settings> {
  const path = configPath(env);
  const obstacle = writeObstacle(path);
  if (obstacle) throw new UserError(`${path} ${obstacle}`);
  await whileLocked(`${path}.lock`, () => rewrite(path, editsFor, replaces));
  return (await loadSettings(env)).settings;
}

function rewrite(path: string, editsFor: (current: Settings) => Edit[], replaces: string | undefined): void {
  const before = readUserFile(path);
  const { settings, faults } = checkConfig((before && decodeText(before)) || NEW_FILE);
  const repairs = replaces !== undefined && faults.some(({ key }) => key === replaces);
  if (faults[0] && !repairs) {
    throw new UserError(`${path}: ${faults[0].cause}. Nothing was written: fix the file, or delete it.`);
  }
  const after = edited(before, editsFor(settings));
  const causes = new Set(faults.filter(({ key }) => key !== replaces).map(({ cause }) => cause));
  const added = checkConfig(decodeText(after)).faults.find(({ cause }) => !causes.has(cause));
  if (added) throw new UserError(added.cause);
  if (!sameBytes(before, after)) applyChanges([{ path, before, after }]);
}

function edited(bytes: Buffer | undefined, edits: Edit[]): Buffer {
  const file = exactText(bytes);
  let text = parseTree(file.text) ? file.text : NEW_FILE + file.text;
  for (const edit of edits) {
    const { path, value } = JSON.parse(file.literal(JSON.stringify(edit))) as Edit;
    try {
      text = value === undefined ? withoutValue(text, path) : withValue(text, path, value);
    } catch {
      throw new UserError(`"${path[0]}" holds the wrong kind of value; \`tab config reset ${path[0]}\` removes it`);
    }
  }
  return file.encode(text);
}

/** Without this, one of two `tab deny` that run at once could be lost. */
async function whileLocked(lock: string, work: () => void): Promise<void> {
  while (!takeLock(lock)) {
    const takenAt = statOf(lock)?.mtimeMs;
    if (takenAt && Math.abs(Date.now() - takenAt) > ABANDONED_MS) rmSync(lock, { recursive: true, force: true });
    await sleep(20);
  }
  try {
    work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

function takeLock(lock: string): boolean {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    mkdirSync(lock);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && statOf(dirname(lock))?.isDirectory()) return false;
    throw new UserError(`cannot write the config: ${messageOf(error)}`);
  }
}
