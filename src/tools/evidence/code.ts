import { basename, extname, join } from 'node:path';
import { isWithin } from '../../base/directories.js';
import { fieldsOf } from '../../project/data-file.js';
import { binFiles, findPackage, resolveCode, resolveInPackage, splitSpecifier } from '../../project/find-package.js';
import type { OwningPackage, Tool } from '../../project/tool.js';
import { CodeFile, COMPUTED_IMPORT } from './source.js';

type Watch = (path: string) => void;

/** A place where more of the tool's code may be. */
interface Lead {
  /** Resolves the files. It is a function because the search ends before it reaches most leads. */
  files(): (string | undefined)[];
  owner: OwningPackage | undefined;
  borrowed: boolean;
  rank: 'likely' | 'possible' | 'guessed';
}

const PROMISING = /cli|arg|option|flag|command|cmd|complet|help|usage|program|main|bin/i;
const COMMAND_LINE_PART = /(?:^|[/-])(?:cli|bin|args)(?:$|[/.-])/;
const USUAL_ENTRIES = ['.', 'dist', 'lib', 'build', 'src'].flatMap((folder) => [`${folder}/cli`, `${folder}/index`]);
/** Up to this size a package may be a wrapper around another. */
const WRAPPER_BYTES = 96 * 1024;
/** A file this small does little but hand over to what it imports. */
const STUB_BYTES = 2048;

/** The files that a tool's entry leads to, the likeliest to parse arguments first. */
export function* reachableCode({ target, archivedFile, owner }: Tool, watch: Watch): Generator<CodeFile, void> {
  const entry: Lead = { files: () => [archivedFile ?? target], owner, borrowed: false, rank: 'likely' };
  const queues: Record<Lead['rank'], Lead[]> = { likely: [entry], possible: [], guessed: [] };
  const next = (): Lead | undefined => queues.likely.shift() ?? queues.possible.shift() ?? queues.guessed.shift();
  const seen = new Set<string>();
  const bytesRead = new Map<string | undefined, number>();

  for (let lead = next(); lead; lead = next()) {
    for (const path of lead.files()) {
      if (path === undefined || seen.has(path)) continue;
      seen.add(path);
      watch(path);
      const source = new CodeFile(path, lead.owner, lead.borrowed);
      yield source;

      const bytes = (bytesRead.get(lead.owner?.directory) ?? 0) + source.size;
      bytesRead.set(lead.owner?.directory, bytes);
      const leads = [
        ...ownFiles(source, watch),
        ...(bytes <= WRAPPER_BYTES ? wrappedPackages(source, watch) : []),
        ...(lead === entry ? usualEntries(source) : []),
      ];
      for (const found of leads) queues[found.rank].push(found);
    }
  }
}

function ownFiles(source: CodeFile, watch: Watch): Lead[] {
  const { owner, borrowed } = source;
  const paths = source.paths().filter((path) => !owner || isWithin(path, owner.directory));
  const leads = paths.map((path): Lead => {
    const rank = PROMISING.test(path.slice(owner?.directory.length)) ? 'likely' : 'possible';
    return { files: () => [resolveOrWatch(path, watch)], owner, borrowed, rank };
  });
  return owner ? [...leads, { files: () => selfImports(source, owner), owner, borrowed, rank: 'likely' }] : leads;
}

/** The code at `path`. With none there the path is watched: it may be the tool's data, or a file that an install has yet to write. */
function resolveOrWatch(path: string, watch: Watch): string | undefined {
  const file = resolveCode(path);
  if (!file) watch(extname(path) ? path : `${path}.js`);
  return file;
}

/** Where an entry that computes the path of its code probably leads. */
function usualEntries({ text, owner }: CodeFile): Lead[] {
  if (!owner || !COMPUTED_IMPORT.test(text)) return [];
  const paths = USUAL_ENTRIES.map((path) => join(owner.directory, path));
  return [{ files: () => paths.map(resolveCode), owner, borrowed: true, rank: 'guessed' }];
}

/** `#internal`, and the package's own name. */
function selfImports({ imports }: CodeFile, owner: OwningPackage): (string | undefined)[] {
  return imports.map((specifier) => {
    if (specifier.startsWith('#')) return resolveInPackage(owner, specifier);
    const { name, subpath } = splitSpecifier(specifier);
    return name === owner.name ? resolveInPackage(owner, subpath) : undefined;
  });
}

/**
 * The other packages that a wrapper may hand its arguments to: only one of the same family, one that says it is a command line, or a command that the tool is named after. A
 * script that imports a compiler does not handle `--help` because the compiler does.
 */
function wrappedPackages(source: CodeFile, watch: Watch): Lead[] {
  const { owner, imports, size } = source;
  if (!owner) return [];
  const rank = size < STUB_BYTES ? 'likely' : 'possible';
  return [...new Set([...imports, ...source.names()])].flatMap((specifier): Lead[] => {
    const { name, subpath } = splitSpecifier(specifier);
    const isImported = imports.includes(specifier);
    if (!/^[@\w]/.test(name) || name === owner.name) return [];
    // A name in a string, unlike an import, may be there for any reason, so it needs two of these.
    const signs = [
      areRelated(name, owner.name),
      COMMAND_LINE_PART.test(specifier),
      isNamedAfter(owner, specifier, watch),
    ];
    if (signs.filter(Boolean).length < (isImported ? 1 : 2)) return [];
    const wrapped = findPackage(name, owner, watch);
    if (!wrapped) return [];
    const loadsModule = isImported && basename(subpath) !== 'package.json';
    return [
      {
        files: () => (loadsModule ? [resolveInPackage(wrapped, subpath)] : binFiles(wrapped)),
        owner: wrapped,
        borrowed: true,
        rank,
      },
    ];
  });
}

/** `jest` and `jest-cli`, `@playwright/test` and `playwright`, `tap` and `@tapjs/run`. */
function areRelated(a: string, b: string): boolean {
  const [familyOfA, familyOfB] = [a, b].map((name) => /[a-z\d]+/i.exec(name)?.[0].replace(/(?<=.)js$/, ''));
  return familyOfA === familyOfB;
}

/** `vue-tsc` and the `lib/tsc` of a package that has `tsc` as a command. */
function isNamedAfter(owner: OwningPackage, specifier: string, watch: Watch): boolean {
  const { name, subpath } = splitSpecifier(specifier);
  const command = basename(subpath, extname(subpath));
  if (!owner.name.split(/[/-]/).includes(command)) return false;
  return Object.hasOwn(fieldsOf(findPackage(name, owner, watch)?.manifest.bin), command);
}
