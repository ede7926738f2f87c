import parse from 'semver/functions/parse.js';

/** What a package's metadata says can be installed. */
export interface Releases {
  /** From a tag to its version. */
  tags: Record<string, string>;
  /** Newest first. */
  versions: string[];
}

const VERSION = String.raw`\d{1,16}\.\d{1,16}\.\d{1,16}[\w.+-]{0,200}`;
/** A key of `versions`, or a row of the index that pnpm 12 puts in its place. */
const LISTED_VERSION = new RegExp(String.raw`"(${VERSION})"\s{0,9}:\s{0,9}\{|\["(${VERSION})",\d`, 'g');
const TAGS = /"dist(?:-t|T)ags"\s{0,9}:\s{0,9}\{([^{}]*)\}/;
const TAG = new RegExp(String.raw`"([\w.-]{1,100})"\s*:\s*"(${VERSION})"`, 'g');
/** Kept from one chunk for the next, so that the whole list of tags is seen in one piece. */
const OVERLAP = 16 * 1024;
/** Some packages publish a prerelease for every commit. */
const MAX_PRERELEASES = 200;

/** Reads metadata as it passes. That of a large package is 20 MB of JSON, which parsed would double the daemon's size. */
export class ReleaseScanner {
  readonly #versions = new Set<string>();
  #tags: string | undefined;
  #tail = '';

  add(chunk: Buffer): void {
    const text = this.#tail + chunk.toString('latin1');
    // A slice of a string would keep the whole chunk alive.
    for (const [, key, row] of text.matchAll(LISTED_VERSION)) this.#versions.add(structuredClone(key ?? row ?? ''));
    this.#tags ??= structuredClone(TAGS.exec(text)?.[1]);
    this.#tail = text.slice(-OVERLAP);
  }

  /** `undefined` when what was added was no package's metadata. */
  result(): Releases | undefined {
    const tags = Object.fromEntries([...(this.#tags ?? '').matchAll(TAG)].map(([, tag, version]) => [tag, version]));
    return this.#versions.size > 0 ? { tags, versions: newestFirst(this.#versions) } : undefined;
  }
}

/** An earlier one's tags win. */
export function mergeReleases(all: Releases[]): Releases {
  const [only] = all;
  if (only && all.length === 1) return only;
  const tags = Object.assign({}, ...all.map((one) => one.tags).toReversed()) as Releases['tags'];
  return { tags, versions: newestFirst(new Set(all.flatMap(({ versions }) => versions))) };
}

export function newestFirst(versions: Iterable<string>): string[] {
  let prereleases = 0;
  const sorted = [...versions]
    .flatMap((text) => parse(text) ?? [])
    .sort((a, b) => b.compare(a))
    .map(({ raw }) => raw);
  return sorted.filter((version) => !version.includes('-') || ++prereleases <= MAX_PRERELEASES);
}
