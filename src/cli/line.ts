import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { UserError } from '../base/errors.js';
import { replyFrame, withNotice } from '../daemon/frames.js';
import { launchDaemon } from '../daemon/lifecycle.js';
import { replyToLine } from '../resolve/shell-line.js';
import { namedFacts } from '../shells/facts.js';
import { findShell } from '../shells/shells.js';
import { toolsSettled } from '../tools/run/run.js';
import { ownContext } from './in-process.js';

/** `tab __line <shell> <line> <facts…>`: a TAB that no daemon answered. */
export async function run([name, text = '', ...facts]: string[]): Promise<void> {
  const shell = findShell(name);
  if (!shell) throw new UserError(`unknown shell "${name}"`);
  const context = await ownContext();
  const { framed, typing } = namedFacts(facts);
  // A plugin ends this process on the next key, so the daemon cannot wait for the reply.
  if (typing && context.settings.daemon) await launchDaemon(context.env);
  const reply = await withNotice(
    (frame) => framed && process.stdout.write(frame),
    (onNotice) => replyToLine(shell, { text, facts, cwd: context.cwd }, context, onNotice),
  );
  await new Promise((written) =>
    process.stdout.on('error', written).write(framed ? replyFrame(reply) : reply, written),
  );

  // It has taken the start lock, or found it taken, by the time that it first waits.
  const launched = !typing && context.settings.daemon && launchDaemon(context.env);
  // The shell goes on at the end of our output. A slow tool may still finish, and leave its answer in the cache.
  closeSync(1);
  openSync(devNull, 'w');
  await Promise.all([launched, toolsSettled()]);
}
