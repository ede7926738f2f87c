import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { cachedByStamp, statOf } from '../base/stamp.js';
import { readBytes } from './bytes.js';

/** What Yarn Plug'n'Play has in place of node_modules. */
interface PnpMap {
  /** For each package's location, the locations of its direct dependencies and of itself, by name. They may be virtual. */
  dependencies: Map<string, Map<string, string>>;
  problem?: string;
}

type Reference = string | [name: string, reference: string] | null;

interface State {
  packageRegistryData: [name: string, [reference: string, Installed][]][];
}

interface Installed {
  packageLocation: string;
  packageDependencies: [name: string, Reference][];
}

const readMap = cachedByStamp((file): PnpMap => {
  try {
    return { dependencies: directDependencies(JSON.parse(jsonOf(file)) as State, dirname(file)) };
  } catch (error) {
    return { dependencies: new Map(), problem: messageOf(error) };
  }
});

/** `hook` is a `.pnp.cjs`. It is read as data and never run. */
export function readPnpMap(hook: string): PnpMap | undefined {
  return readMap(join(dirname(hook), '.pnp.data.json')) ?? readMap(hook);
}

/** A package with peers has a made-up path: `__virtual__/<hash>/<n>/rest` stands for `rest`, `n` levels further up. */
export function withoutVirtualFolder(location: string): string {
  const [, base, levels, rest] = /^(.*?)[/\\]__virtual__[/\\][^/\\]+[/\\](\d{1,3})(.*)$/.exec(location) ?? [];
  return base === undefined ? location : join(base, '../'.repeat(Number(levels)), rest ?? '');
}

function jsonOf(file: string): string {
  const size = statOf(file)?.size ?? 0;
  if (size > LIMITS.pnpMapBytes)
    throw new Error(`it is over the Plug'n'Play size limit of ${LIMITS.pnpMapBytes} bytes`);
  const text = readBytes(file, 0, size).toString();
  if (file.endsWith('.json')) return text;
  // The hook holds its JSON in a string literal, with a backslash at the end of each line.
  const start = text.search(/'\{\\\r?\n/);
  const end = text.indexOf("\n}'", start);
  if (start < 0 || end < 0) throw new Error('it holds no package map in the form that Yarn 4 writes');
  return text.slice(start + 1, end + 2).replace(/\\(?:\r?\n|(.))/g, '$1');
}

function directDependencies({ packageRegistryData }: State, root: string): PnpMap['dependencies'] {
  const packages = packageRegistryData.flatMap(([name, versions]) =>
    versions.map(([reference, { packageLocation, packageDependencies }]) => ({
      key: `${name}@${reference}`,
      location: resolve(root, packageLocation),
      packageDependencies,
    })),
  );
  const locations = new Map(packages.map(({ key, location }) => [key, location]));
  const located = ([name, reference]: [string, Reference]): [string, string][] => {
    const location = locations.get(Array.isArray(reference) ? reference.join('@') : `${name}@${reference}`);
    return location === undefined ? [] : [[name, location]];
  };
  return new Map(
    packages.map(({ location, packageDependencies }) => [location, new Map(packageDependencies.flatMap(located))]),
  );
}
