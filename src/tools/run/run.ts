import { setMaxListeners } from 'node:events';
import { delimiter, dirname } from 'node:path';
import type { Environment } from '../../base/context.js';
import { type Output, runInGroup } from './process-group.js';
import { QUIET } from '../../overlays/quiet.js';
import { Room } from './room.js';
import { takeSlot } from './slots.js';
import type { ToolQuery } from '../cache/query.js';

export interface Invocation {
  args: string[];
  env?: Environment;
  /** Another program than the tool's own entry. */
  file?: string;
}

export interface Run extends Output {
  /** It outlasted the wait of a TAB. */
  slow: boolean;
  wroteInRoom: boolean;
}

const pending = new Set<Promise<unknown>>();
const shared = new Map<string, Promise<unknown>>();
let stopper = newStopper();

export function hasRunningTools(): boolean {
  return pending.size > 0;
}

/** Resolves when the work that outlived its TAB has ended and its results are cached. */
export async function toolsSettled(): Promise<void> {
  while (pending.size > 0) await Promise.allSettled(pending);
}

/** Ends every tool's process group and removes the scratch rooms. */
export async function stopTools(): Promise<void> {
  stopper.abort(new Error('tab is stopping'));
  await toolsSettled();
  stopper = newStopper();
}

/** Counts work as running until it ends. Nobody has to await it. */
export function track<Value>(work: Promise<Value>): Promise<Value> {
  const forget = (): boolean => pending.delete(work);
  pending.add(work);
  work.then(forget, forget);
  return work;
}

/** Requests that need the same thing at the same time wait for one run. */
export function share<Value>({ cache }: ToolQuery, key: string, start: () => Promise<Value>): Promise<Value> {
  const id = cache.generation + key;
  if (!shared.has(id)) shared.set(id, track(start().finally(() => shared.delete(id))));
  return shared.get(id) as Promise<Value>;
}

/** Rejects when the tool could not be started or we stopped it, neither of which says anything about the tool. */
export async function runTool(query: ToolQuery, invocation: Invocation, place: 'project' | 'room'): Promise<Run> {
  const { tool, context } = query;
  const { signal } = stopper;
  const freeSlot = await takeSlot(tool.target, context);
  let room: Room | undefined;
  try {
    const env = { ...context.env, PATH: pathFor(query) };
    room = place === 'room' ? new Room(env, tool.owner) : undefined;
    const started = performance.now();
    const output = await runInGroup({
      ...programOf(query, invocation),
      cwd: room?.cwd ?? context.cwd,
      env: { ...(room?.env ?? { ...env, PWD: context.cwd }), ...QUIET, ...invocation.env },
      timeoutMs: context.settings.toolMs,
      lowPriority: query.background ?? false,
      removeIfOrphaned: room?.root,
      signal,
    });
    signal.throwIfAborted();
    const { waitMs, toolMs } = context.settings;
    const slow = performance.now() - started >= Math.min(waitMs, toolMs) - 1;
    return { ...output, slow, wroteInRoom: room?.wasWrittenTo() ?? false };
  } finally {
    room?.remove();
    freeSlot();
  }
}

export function commandLine({ tool }: ToolQuery, { args }: Invocation): string {
  return `\`${[tool.name, ...args.map((word) => word || '""')].join(' ')}\``;
}

function programOf({ tool }: ToolQuery, { file, args }: Invocation): { file: string; args: string[] } {
  if (file !== undefined || !tool.nodeArguments) return { file: file ?? tool.path, args };
  return { file: process.execPath, args: [...tool.nodeArguments, ...args] };
}

/** As a manager would set it, and with a Node to fall back on. */
function pathFor({ tool, context }: ToolQuery): string {
  return [dirname(tool.path), context.env.PATH, dirname(process.execPath)].filter(Boolean).join(delimiter);
}

function newStopper(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
