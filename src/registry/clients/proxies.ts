import type { Environment } from '../../base/context.js';

/** The first of these variables that is set, in lower or upper case. */
export function proxyVariable(env: Environment, ...names: string[]): string | undefined {
  return names.map((name) => env[name] || env[name.toUpperCase()]).find(Boolean);
}

/** The first setting that names a proxy. `false` and `null` name none. */
export function firstProxy(...settings: (string | undefined)[]): string | undefined {
  return settings.find((one) => one && one !== 'false' && one !== 'null');
}

/** The proxy, unless `exempt` lists the registry's host or a domain above it. */
export function unlessExempt(proxy: string | undefined, { hostname, host }: URL, exempt = ''): string | undefined {
  const entries = exempt
    .toLowerCase()
    .split(/[\s,]+/)
    .map((entry) => entry.replace(/^\*?\./, ''))
    .filter(Boolean);
  const isExempt = entries.some(
    (entry) => entry === '*' || entry === 'true' || [hostname, host].some((name) => `.${name}`.endsWith(`.${entry}`)),
  );
  return isExempt ? undefined : proxy;
}
