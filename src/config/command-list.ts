import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment } from '../base/context.js';
import type { Settings } from '../base/settings.js';
import { statOf } from '../base/stamp.js';
import { stateDirectory } from '../base/xdg.js';

/** Keeps what a shell must know without starting a process: the bare commands, one a line, and whether it takes any tool. */
export function publishForShells({ commands, bareTools }: Settings, env: Environment): void {
  publish(join(stateDirectory(env), 'commands'), commands.map((name) => `${name}\n`).join(''));
  publish(join(stateDirectory(env), 'no-bare-tools'), bareTools ? '' : 'yes\n');
}

function publish(path: string, text: string): void {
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
