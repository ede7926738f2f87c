export interface Result {
  name: string;
  /** A warning is a fault that `tab` works around. */
  status: 'ok' | 'warn' | 'fail';
  detail: string;
  remedy?: string;
}

export function passed(name: string, detail: string): Result {
  return { name, status: 'ok', detail };
}

export function warned(name: string, detail: string, remedy: string): Result {
  return { name, status: 'warn', detail, remedy };
}

export function failed(name: string, detail: string, remedy: string): Result {
  return { name, status: 'fail', detail, remedy };
}
