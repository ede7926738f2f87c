/** `fix` is a command to run, or else says what to do. Only `fail` makes the exit code non-zero. */
export type Diagnosis =
  { status: 'pass' | 'skip'; detail: string } | { status: 'warn' | 'fail'; detail: string; fix: string };

export const pass = (detail: string): Diagnosis => ({ status: 'pass', detail });
export const skip = (detail: string): Diagnosis => ({ status: 'skip', detail });
export const warn = (detail: string, fix: string): Diagnosis => ({ status: 'warn', detail, fix });
export const fail = (detail: string, fix: string): Diagnosis => ({ status: 'fail', detail, fix });
