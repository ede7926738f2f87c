import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { UserError } from '../base/errors.js';
import { launchDaemon } from '../daemon/lifecycle.js';
import { resolve } from '../resolve/resolve.js';
import { replyToLine } from '../shells/reply.js';
import { findShell } from '../shells/shells.js';
import { toolsSettled } from '../tools/run/run.js';
import { ownContext } from './in-process.js';

/** `tab __line <shell> <line> <facts…>`: a TAB that no daemon answered. */
export async function run([name, text = '', ...facts]: string[]): Promise<void> {
  const shell = findShell(name);
  if (!shell) throw new UserError(`unknown shell "${name}"`);
  const context = await ownContext();
  const reply = await replyToLine(shell, { text, facts, cwd: context.cwd }, (words) => resolve(words, context));
  await new Promise((written) => process.stdout.on('error', written).write(reply, written));

  // It has taken the start lock, or found it taken, by the time that it first waits.
  const launched = context.settings.daemon && launchDaemon(context.env);
  // The shell goes on at the end of our output. A slow tool may still finish, and leave its answer in the cache.
  closeSync(1);
  openSync(devNull, 'w');
  await Promise.all([launched, toolsSettled()]);
}
