// What the managers' rules for proxies are built from. They differ in each detail, and each client picks its own.
import { BlockList, isIPv4 } from 'node:net';
import type { Environment } from '../../base/context.js';

/** Which of `https_proxy` and `HTTPS_PROXY` wins when both are set. */
type Winner = 'lower case' | 'upper case' | 'last set';

/** Returns a function that gives the first of the named variables that is set. */
export function proxyVariables(env: Environment, winner: Winner): (...names: string[]) => string | undefined {
  const spellings = (name: string): string[] => {
    if (winner === 'last set')
      return Object.keys(env)
        .filter((one) => one.toLowerCase() === name)
        .toReversed();
    return winner === 'lower case' ? [name, name.toUpperCase()] : [name.toUpperCase(), name];
  };
  return (...names) =>
    names
      .flatMap(spellings)
      .map((name) => env[name])
      .find(Boolean);
}

/** The first setting that names a proxy. `false` and `null` name none. */
export function firstProxy(...settings: (string | undefined)[]): string | undefined {
  return settings.find((one) => one && one !== 'false' && one !== 'null');
}

/** The entries of a `no_proxy` list. An `.npmrc` may give them as an array, which we keep as lines. */
export function entriesIn(list = '', separator = /[,\n]/): string[] {
  return list
    .toLowerCase()
    .split(separator)
    .map((entry) => entry.trim())
    .filter(Boolean);
}

/** `example.com` and `.example.com` both cover that host and every host below it. */
export function coversDomain(entry: string, { hostname }: URL): boolean {
  return `.${hostname}`.endsWith(entry.replace(/^\.*/, '.'));
}

/** The same, where the entry may end in a port. */
export function coversDomainAndPort(entry: string, registry: URL): boolean {
  const [, domain = entry, port] = /^(.*):(\d+)$/.exec(entry) ?? [];
  const actualPort = registry.port || (registry.protocol === 'https:' ? '443' : '80');
  return coversDomain(domain, registry) && (port === undefined || port === actualPort);
}

/** For an entry such as `10.0.0.0/8`. */
export function coversSubnet(entry: string, { hostname }: URL): boolean {
  const [, network = '', bits] = /^([\d.]+)\/(\d\d?)$/.exec(entry) ?? [];
  if (!isIPv4(network) || !isIPv4(hostname) || Number(bits) > 32) return false;
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits));
  return subnet.check(hostname);
}
