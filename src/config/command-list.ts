import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment } from '../base/context.js';
import { statOf } from '../base/stamp.js';
import { stateDirectory } from '../base/xdg.js';

/** Keeps the bare commands in a list, one name a line, that a shell can read without starting a process. */
export function publishCommands(commands: string[], env: Environment): void {
  const path = join(stateDirectory(env), 'commands');
  const text = commands.map((name) => `${name}\n`).join('');
  const draft = `${path}.${process.pid}`;
  try {
    if ((statOf(path)?.isFile() ? readFileSync(path, 'utf8') : '') === text) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch {
    // A read-only home costs the bare commands, and must not cost the TAB.
    if (statOf(draft)) rmSync(draft);
  }
}
