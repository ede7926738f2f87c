import { basename, dirname, join } from 'node:path';
import { type ByteRange, fileHolds, readPart } from '../../project/byte-search.js';
import { textOf } from '../../project/data-file.js';
import { namesInPackage, statInPackage } from '../../project/package-files.js';
import type { OwningPackage } from '../../project/tool.js';

/** A larger file is a bundle: only its start is read as text, and the rest is searched for markers. */
const TEXT_BYTES = 512 * 1024;
const BUNDLE_START_BYTES = 32 * 1024;
/** Up to this size a file may be a launcher, so it is also searched for built paths and quoted package names. */
const LAUNCHER_BYTES = 24 * 1024;

const COMMENT_LINE = /^[ \t]*(?:\/\/|\/\*.*\*\/[ \t]*$|\*[ /]|# ).*/gm;
/** A string, which is captured to be kept, or a comment after code or over several lines. The bounds limit what a misread can cost. */
const STRING_OR_COMMENT =
  /("(?:\\.|[^"\\\n]){0,5000}"|'(?:\\.|[^'\\\n]){0,5000}'|`(?:\\[^]|[^`\\]){0,50000}`)|(?<![^\s;{(,)])(?:(?:\/\/|# ).{0,500}$|\/\*[^]{0,20000}?\*\/)/gm;
const IMPORT = /(?:from|import|(?:require|resolve)\w{0,10})\s?\(?\s{0,20}["'`]([\w@#.][^\s"'`{:]{0,200})["'`]/g;
export const COMPUTED_IMPORT = /\b(?:require|import)\(\s{0,20}[^\s"')]/;
const STRING = /["'`})]([\w@./-]{2,200})(?=["'`])/g;
const JOINED_PATH = /(?:join|resolve)\((?:[^()]|\([^()]{0,80}\)){0,200}\)/g;

/** One file of a tool's code. It is read and never loaded. */
export class CodeFile {
  readonly size: number;
  readonly text: string;
  /** What it imports, as written. */
  readonly imports: string[];

  constructor(
    readonly path: string,
    readonly owner: OwningPackage | undefined,
    /** The tool may merely use this file, and not hand it the command line. */
    readonly borrowed: boolean,
    /** Where the code lies, in a file that also holds a runtime. */
    readonly part?: ByteRange,
  ) {
    const stats = statInPackage(path);
    this.size = part?.length ?? (stats?.isFile() ? stats.size : 0);
    const length = this.size > TEXT_BYTES ? BUNDLE_START_BYTES : this.size;
    const text = length > 0 ? readPart(path, part?.start ?? 0, length) : '';
    this.text = this.size > LAUNCHER_BYTES ? text : withoutComments(text);
    this.imports = captures(this.text, IMPORT);
  }

  holds(...markers: string[]): boolean {
    return this.size > TEXT_BYTES
      ? fileHolds(this.path, markers, this.part)
      : markers.some((text) => this.text.includes(text));
  }

  /** As `holds`, but a comment does not count even in a file too large to have had them taken out. */
  holdsInCode(marker: string): boolean {
    const hasComments = this.size > LAUNCHER_BYTES && this.size <= TEXT_BYTES;
    return this.holds(marker) && (!hasComments || withoutComments(this.text).includes(marker));
  }

  importsPackage(name: string): boolean {
    return this.imports.some((specifier) => specifier === name || specifier.startsWith(`${name}/`));
  }

  /** The strings in a launcher that could name a file or a package. */
  names(): string[] {
    return this.size > LAUNCHER_BYTES ? [] : captures(this.text, STRING);
  }

  /** The paths that it imports, and those of scripts that a launcher may start. */
  paths(): string[] {
    const here = dirname(this.path);
    const imported = this.imports.filter((name) => name.startsWith('.')).map((name) => join(here, name));
    if (this.size > LAUNCHER_BYTES) return imported;
    const joined = (this.text.match(JOINED_PATH) ?? []).map((call) => join(...captures(call, STRING, false)));
    const scripts = [...joined, ...this.names()].filter((name) =>
      /\.[cm]?[jt]s$|\/(?:cli|command|main|index)$/.test(name),
    );
    const bases = new Set([here, ...(this.owner ? [this.owner.directory, mainDirectory(this.owner)] : [])]);
    return [...imported, ...scripts.flatMap((name) => [...bases].map((base) => join(base, name))), ...this.#compiled()];
  }

  /** A launcher that compiles its code itself, to cache the result, keeps that code beside it under a longer name. */
  #compiled(): string[] {
    if (!/["'](?:node:)?vm["']/.test(this.text)) return [];
    const siblings = namesInPackage(dirname(this.path)).filter((name) => name.startsWith(`${basename(this.path)}.`));
    return siblings.map((name) => join(dirname(this.path), name));
  }
}

function withoutComments(text: string): string {
  // Whole lines go first, since a quote mark in one would throw the search for strings off.
  return text
    .replace(COMMENT_LINE, (line) => (line.includes('*/') && !line.includes('/*') ? '*/' : ''))
    .replace(STRING_OR_COMMENT, '$1');
}

function mainDirectory({ directory, manifest }: OwningPackage): string {
  return join(directory, dirname(textOf(manifest.main) ?? '.'));
}

function captures(text: string, pattern: RegExp, distinct = true): string[] {
  const all = Array.from(text.matchAll(pattern), (match) => match[1] as string);
  return distinct ? [...new Set(all)] : all;
}
