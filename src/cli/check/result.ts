import type { CheckResult } from '../setup/doctor/checks.js';

export type { CheckResult };

export function passed(name: string, detail: string): CheckResult {
  return { name, status: 'pass', detail };
}

/** For a fault that `tab` works around. */
export function warned(name: string, detail: string, fix: string): CheckResult {
  return { name, status: 'warn', detail, fix };
}

export function failed(name: string, detail: string, fix: string): CheckResult {
  return { name, status: 'fail', detail, fix };
}
