import type { Stats } from 'node:fs';
import type { PortablePath } from '@yarnpkg/fslib';
import type { ZipFS } from '@yarnpkg/libzip';
import { LIMITS } from '../base/limits.js';

/** A file or folder inside one of Yarn's archives. Every method gives `undefined` for what is missing or damaged. */
export interface ArchivedPath {
  archive: string;
  stats(): Stats | undefined;
  names(): string[] | undefined;
  bytes(): Buffer | undefined;
}

let library: Pick<typeof import('@yarnpkg/libzip'), 'ZipFS' | 'JsZipImpl'> | undefined;
const opened = new Map<string, ZipFS | undefined>();

/** Archives read as empty until this has resolved. The library is large, and only Plug'n'Play projects need it. */
export async function loadArchiveReader(): Promise<void> {
  library ??= (await import('@yarnpkg/libzip')).default;
}

/** For a path such as `cache/vite-npm-8.4.4.zip/node_modules/vite/package.json`. */
export function archivedPath(path: string): ArchivedPath | undefined {
  if (!path.includes('.zip')) return undefined;
  const [, archive, rest = ''] = /^(.*?\.zip)([/\\]node_modules[/\\].*)$/.exec(path) ?? [];
  if (archive === undefined) return undefined;
  const inside = rest.replaceAll('\\', '/') as PortablePath;
  const attempt = <Value>(use: (zip: ZipFS) => Value): Value | undefined => {
    try {
      const zip = open(archive);
      return zip && use(zip);
    } catch {
      return undefined;
    }
  };
  return {
    archive,
    stats: () => attempt((zip) => zip.statSync(inside, { throwIfNoEntry: false })),
    names: () => attempt((zip) => zip.readdirSync(inside)),
    bytes: () =>
      attempt((zip) => (zip.statSync(inside).size > LIMITS.pnpMapBytes ? undefined : zip.readFileSync(inside))),
  };
}

/** An archive stays open only until the running code yields, so the daemon holds no file that Yarn may replace. */
function open(archive: string): ZipFS | undefined {
  if (!library || opened.has(archive)) return opened.get(archive);
  if (opened.size === 0) queueMicrotask(closeAll);
  opened.set(archive, undefined);
  const { ZipFS, JsZipImpl } = library;
  const path = archive.replace(/^([a-z]:)\\/i, '/$1/').replaceAll('\\', '/') as PortablePath;
  opened.set(archive, new ZipFS(path, { readOnly: true, customZipImplementation: JsZipImpl }));
  return opened.get(archive);
}

function closeAll(): void {
  for (const zip of opened.values()) zip?.discardAndClose();
  opened.clear();
}
