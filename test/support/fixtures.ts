import { onTestFinished } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { Sandbox } from './sandbox.js';

/** A sandbox that lasts as long as the running test. */
export function sandbox(options) {
  const box = new Sandbox(options);
  onTestFinished(() => box.dispose());
  return box;
}

/** A request's context for calling the source in-process. Its wait is long, so that a busy machine fails no test. */
export function contextIn(box, overrides = {}) {
  const notes = [];
  return {
    cwd: box.project,
    env: box.env,
    settings: DEFAULT_SETTINGS,
    deadline: performance.now() + 30_000,
    caller: 'tab',
    inDaemon: false,
    spent: { bytes: 0 },
    notes,
    note: (sentence) => void notes.push(sentence),
    ...overrides,
  };
}
