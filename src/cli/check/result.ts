import type { Result } from '../setup/doctor/checks.js';

export type { Result };

export function passed(name: string, detail: string): Result {
  return { name, status: 'pass', detail };
}

/** For a fault that `tab` works around. */
export function warned(name: string, detail: string, fix: string): Result {
  return { name, status: 'warn', detail, fix };
}

export function failed(name: string, detail: string, fix: string): Result {
  return { name, status: 'fail', detail, fix };
}
