import { UserError } from '../base/errors.js';
import { loadSettings } from '../config/load.js';
import type { DaemonStatus } from '../daemon/client.js';
import { daemonStatus, launchDaemon, stopDaemons } from '../daemon/lifecycle.js';
import { refuseExtra, wrongChoice } from './choices.js';

const ACTIONS = new Map<string, (args: string[]) => Promise<number | void>>(
  Object.entries({ start, stop, status, run: runInForeground }),
);

export function run([name, ...args]: string[]): Promise<number | void> {
  const action = ACTIONS.get(name ?? '');
  if (!action) throw wrongChoice('action', name, [...ACTIONS.keys()]);
  refuseExtra(args.filter((arg) => !(action === status && arg === '--json')));
  return action(args);
}

async function start(): Promise<void> {
  if (!(await loadSettings(process.env)).settings.daemon) {
    throw new UserError('the config turns the daemon off; `tab config set daemon true` turns it on');
  }
  const problem = await launchDaemon(process.env);
  if (problem) throw new UserError(`cannot start the daemon: ${problem}`);
  const running = await daemonStatus(process.env);
  if (!running) throw new UserError('the daemon did not start; `tab daemon run` shows why');
  console.log(describe(running));
}

async function stop(): Promise<void> {
  console.log((await stopDaemons(process.env)) ? 'Stopped the daemon.' : describe(undefined));
}

async function status(args: string[]): Promise<number> {
  const running = await daemonStatus(process.env);
  const report = running ? { running: true, ...running } : { running: false, pid: null };
  console.log(args.includes('--json') ? JSON.stringify(report) : describe(running));
  return running ? 0 : 1;
}

async function runInForeground(): Promise<void> {
  const { serve } = await import('../daemon/serve.js');
  console.log(`Listening on ${await serve(process.env)}`);
}

function describe(running: DaemonStatus | undefined): string {
  if (!running) return 'The daemon is not running.';
  const { pid, version, requests, memoryBytes, socket } = running;
  const mebibytes = Math.round(memoryBytes / 2 ** 20);
  return `The daemon is running: pid ${pid}, version ${version}, ${requests} requests, ${mebibytes} MiB, on ${socket}`;
}
