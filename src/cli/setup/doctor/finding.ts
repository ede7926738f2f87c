/** `fix` is a command to run, or else says what to do. Only `fail` makes the exit code non-zero. */
export type Finding =
  { status: 'pass' | 'skip'; detail: string } | { status: 'warn' | 'fail'; detail: string; fix: string };

export const pass = (detail: string): Finding => ({ status: 'pass', detail });
export const skip = (detail: string): Finding => ({ status: 'skip', detail });
export const warn = (detail: string, fix: string): Finding => ({ status: 'warn', detail, fix });
export const fail = (detail: string, fix: string): Finding => ({ status: 'fail', detail, fix });
