import { basename, dirname, isAbsolute, posix, relative, sep } from 'node:path';
import { fieldsOf } from '../../project/data-file.js';
import { findPackage } from '../../project/find-package.js';
import { fileOnDisk } from '../../project/package-files.js';
import type { OwningPackage } from '../../project/tool.js';
import type { FileSource, InstalledPackages, NamesSource } from '../../spec/overlay.js';
import { type Captures, capturesOf, fits, isLiteral, listOf } from '../patterns.js';
import type { Documents } from './documents.js';
import { exists, filesAt } from './files.js';
import { type RawValue, shaped, type SourceValue } from './finding.js';
import { hitsAt, textAt } from './path.js';

/** All that the places of a source can stand for. */
export interface SourceContext {
  /** From the request's directory upward. */
  directories: string[];
  tool?: OwningPackage;
  root?: string;
  packages?: { name: string; directory: string }[];
  dependencies?: string[];
  /** The file that the line names for a source, as with `--config`. */
  typedFiles?: Map<FileSource | NamesSource, string>;
}

/** A directory to look in, and a file of it to try first. */
interface Spot {
  directory: string;
  file?: string;
  captures?: Captures;
}

/** The path that reads a file of any format as plain lines. */
const LINES = '$lines';
const NAMES_FILE = /\.(?:[cm]?[jt]s|json|\{[^/]*\}|\*)$/;

/** Reads the sources that take their values from files. */
export class SourceReader {
  readonly #around: SourceContext;
  readonly #documents: Documents;

  constructor(around: SourceContext, documents: Documents) {
    this.#around = around;
    this.#documents = documents;
  }

  async read(source: FileSource | NamesSource): Promise<SourceValue[]> {
    const found: RawValue[][] = [];
    for (const spot of await this.#findSpots(source)) {
      found.push('names' in source ? this.#namesAt(spot, source) : await this.valuesAt(spot, source));
    }
    return shaped(source, found.flat());
  }

  /** From the first of the source's files that gives any, by the first of its paths that does. */
  async valuesAt({ directory, file, captures: outer }: Spot, source: FileSource): Promise<RawValue[]> {
    const { inputs } = this.#documents;
    await inputs.pause();
    const isTyped = this.#around.typedFiles?.has(source);
    const files = [
      ...(file ? [{ path: file, captures: {} }] : []),
      ...(isTyped ? [] : filesAt(directory, source.file, inputs)),
    ];
    for (const { path, captures: ofFile } of files) {
      if (!exists(path, inputs)) continue;
      const hits = await this.#hitsIn(path, source);
      const found = hits.map((hit) => ({
        ...hit,
        captures: { ...outer, ...ofFile, ...hit.captures },
        directory: dirname(path),
      }));
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The directories and files that the globs of a source name, each from the file that holds it. */
  async listedBy(source: FileSource): Promise<Spot[]> {
    const findings = await this.read(source);
    return this.spotsAt(
      findings.map(({ candidate, captures, directory = '' }) => ({ glob: candidate.value, base: directory, captures })),
    );
  }

  async spotsAt(globs: { glob: string; base: string; captures?: Captures }[]): Promise<Spot[]> {
    if (globs.length === 0) return [];
    const { directoriesMatching } = await import('../../project/workspace-globs.js');
    const { inputs } = this.#documents;
    const excluding = globs.map(({ glob }) => glob).filter((glob) => glob.startsWith('!'));
    const spots: Spot[] = [];
    for (const { glob: written, base, captures: ofList } of globs) {
      const glob = isAbsolute(written) ? relative(base, written).replaceAll(sep, '/') || '.' : written;
      const namesFile = NAMES_FILE.test(glob) && !glob.startsWith('!');
      const patterns = [namesFile ? posix.dirname(glob) : glob, ...excluding];
      for (const directory of await directoriesMatching(base, patterns, inputs)) {
        const files = namesFile ? filesAt(directory, posix.basename(glob), inputs) : [{ path: undefined }];
        const captures = { ...ofList, directory: basename(directory) };
        spots.push(...files.map(({ path }) => ({ directory, file: path, captures })));
      }
    }
    return spots;
  }

  async #hitsIn(file: string, { path, description, match }: FileSource): Promise<RawValue[]> {
    if (path === LINES) {
      return this.#documents.linesOf(file).flatMap((name) => (fits(match ?? '*', name) ? [{ name }] : []));
    }
    return this.#documents.read(file, (document) => {
      const hits = listOf(path).map((one) => hitsAt(document, one));
      return (hits.find(({ length }) => length > 0) ?? []).map(({ name, captures, about }) => ({
        name,
        captures,
        description: description === undefined ? undefined : textAt(about, description),
      }));
    });
  }

  #namesAt({ directory, captures: outer }: Spot, source: NamesSource): RawValue[] {
    return filesAt(directory, source.names, this.#documents.inputs).map(({ path, captures }) => ({
      name: captures.name ?? relative(directory, path).replaceAll(sep, '/'),
      captures: { ...outer, ...captures },
    }));
  }

  async #findSpots(source: FileSource | NamesSource): Promise<Spot[]> {
    const { tool, root, packages = [], typedFiles } = this.#around;
    const typed = typedFiles?.get(source);
    const place = source.in;
    if (typed) return [{ directory: dirname(typed), file: typed }];
    if (place === undefined) return this.#nearest(source);
    if (place === 'packages')
      return packages.map(({ name, directory }) => ({ directory, captures: { package: name } }));
    if (typeof place === 'object') return 'installed' in place ? this.#installed(place) : this.listedBy(place);
    const directory = place === 'tool' ? tool?.directory : root;
    return directory === undefined ? [] : [{ directory }];
  }

  /** Tools search upward for a config, but files such as `.env.test` count only in their own package. */
  #nearest(source: FileSource | NamesSource): Spot[] {
    const patterns = 'names' in source ? [...listOf(source.names), 'package.json'] : source.file;
    const directory = this.#around.directories.find((at) => filesAt(at, patterns, this.#documents.inputs).length > 0);
    return directory === undefined ? [] : [{ directory }];
  }

  /** As Node finds a package from the tool, whose own dependencies pnpm keeps apart, or else from the project. */
  #installed({ installed, through }: InstalledPackages): Spot[] {
    const { directories, tool, dependencies = [] } = this.#around;
    const [cwd = ''] = directories;
    const watch = (path: string): unknown => this.#documents.inputs.anchor(fileOnDisk(path));
    const find = (name: string, from: OwningPackage | undefined): OwningPackage | undefined =>
      (from && findPackage(name, from, watch)) || findPackage(name, cwd, watch);
    const spotsOf = (names: string[], from: OwningPackage | undefined): Spot[] =>
      [...new Set(names)].flatMap((name) => {
        const captures = capturesOf(installed, name);
        const found = captures && find(name, from);
        return found ? [{ directory: found.directory, captures }] : [];
      });
    const between = dependencies.filter((name) => fits(through, name)).flatMap((name) => find(name, tool) ?? []);
    return [
      ...spotsOf([...listOf(installed).filter(isLiteral), ...dependencies], tool),
      ...between.flatMap((one) => spotsOf(namesNeededBy(one), one)),
    ];
  }
}

function namesNeededBy({ manifest }: OwningPackage): string[] {
  return Object.keys({ ...fieldsOf(manifest.dependencies), ...fieldsOf(manifest.peerDependencies) });
}
