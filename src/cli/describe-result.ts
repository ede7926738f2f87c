import { printableLine } from '../spec/printable.js';
import { colors } from './colors.js';
import type { CheckResult } from './setup/doctor/checks.js';

const LABELS = {
  pass: colors.green('ok  '),
  skip: colors.dim('skip'),
  warn: colors.yellow('warn'),
  fail: colors.red('FAIL'),
};

/** One check of `tab doctor` or `tab check`, and under it any fix. */
export function describeResult(result: CheckResult, nameWidth: number): string {
  const line = `${LABELS[result.status]}  ${result.name.padEnd(nameWidth)}  ${printableLine(result.detail)}`;
  if (!('fix' in result)) return line;
  return `${line}\n      ${' '.repeat(nameWidth)}  Fix: ${colors.bold(printableLine(result.fix))}`;
}
