// Node's built-in modules, as the built command gets them: the same in effect, and quicker for a short request.
import path from 'node:path';

/** These take milliseconds to load, and most TABs call nothing in them. */
const LOADED_ON_FIRST_USE = new Set(
  ['child_process', 'crypto', 'module', 'net', 'os', 'timers/promises'].map((name) => `node:${name}`),
);
const NEEDS_NORMALIZING = /\/\/|(?:^|\/)\.\.?(?:\/|$)/;

export function builtIn(specifier: string, load: (specifier: string) => object): object {
  if (specifier === 'node:path' && path.sep === '/') return { ...path, join: quickJoin };
  return LOADED_ON_FIRST_USE.has(specifier) ? onFirstUse(() => load(specifier)) : load(specifier);
}

/** The build puts this in place of `performance.now`, which takes over a millisecond to load. */
export function quickNow(): number {
  return process.uptime() * 1000;
}

/** POSIX's `path.join`. Node's own walks through every character, which was a sixth of the work of a warm TAB. */
export function quickJoin(...parts: string[]): string {
  const joined = parts.join('/');
  const isPlain = joined !== '' && parts.every((part) => part && typeof part === 'string');
  if (isPlain && !NEEDS_NORMALIZING.test(joined)) return joined;
  return isPlain && joined.startsWith('/') && !joined.endsWith('/') ? normalized(joined) : path.posix.join(...parts);
}

function normalized(absolute: string): string {
  const names: string[] = [];
  for (const name of absolute.split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}

function onFirstUse(load: () => object): object {
  let loaded: object | undefined;
  const real = (): object => (loaded ??= load());
  return new Proxy(
    {},
    {
      get: (_, key) => Reflect.get(real(), key),
      ownKeys: () => Reflect.ownKeys(real()),
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    },
  );
}
