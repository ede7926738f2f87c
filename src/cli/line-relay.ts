import { spawn } from 'node:child_process';
import { TAB_BIN } from '../base/installation.js';
import { MAX_WAIT_MS } from '../base/settings.js';
import { askReply } from '../daemon/client.js';
import { replyFrame, waitFrame } from '../daemon/frames.js';
import { runtimeOf } from '../daemon/runtime.js';
import { namedFacts } from '../shells/facts.js';
import { currentDirectory } from './current-directory.js';
import { userEnvironment } from './user-environment.js';

/**
 * `tab __line` on Windows. Git Bash and nushell cannot open the daemon's pipe, so it asks for them. With no daemon a
 * second process answers, and stays for a slow tool: there a shell waits until the process that it started has ended.
 */
export async function run(args: string[]): Promise<void> {
  const [shell, text = '', ...facts] = args;
  const { framed, pressed } = namedFacts(facts);
  // The daemon's heartbeats come to this process, which gives up by itself when they stop.
  if (framed && pressed !== undefined) process.stdout.write(waitFrame(MAX_WAIT_MS));
  const request = { shell, text, facts, cwd: currentDirectory(), env: userEnvironment() };
  const reply =
    (await askReply(runtimeOf(process.env), request)) ??
    (await askSecondProcess([shell ?? '', text, ...facts], (frames) => framed && process.stdout.write(frames)));
  if (reply === undefined) process.exit(1);
  // A connection that still waits for a frozen daemon would keep this process for half a minute.
  process.stdout.write(framed ? replyFrame(reply) : reply, () => process.exit());
}

async function askSecondProcess(args: string[], onFrames: (frames: string) => void): Promise<string | undefined> {
  const child = spawn(process.execPath, [TAB_BIN, '__line-here', ...args, 'framed=yes'], {
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
    windowsHide: true,
  });
  child.on('error', () => {});
  let received = '';
  for await (const chunk of child.stdout.setEncoding('utf8')) {
    received = (received + chunk).replace(/^(?:(?:wait|notice) .*\n)+/, (frames) => (onFrames(frames), ''));
    if (received.endsWith('\0')) return `${received.slice(received.indexOf('\n') + 1, -1)}\n`;
  }
  return undefined;
}
