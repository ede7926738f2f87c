import { basename, extname, join } from 'node:path';
import { isWithin } from '../../project/directories.js';
import type { OwningPackage, Tool } from '../../project/tool.js';
import { binsOf, findPackage, resolveCode, resolveInPackage, splitSpecifier } from './packages.js';
import { COMPUTED_IMPORT, Source } from './source.js';

interface Lead {
  /** Resolved only when its turn comes, since most never have one. */
  resolve(): (string | undefined)[];
  owner: OwningPackage | undefined;
  borrowed: boolean;
}

const PROMISING = /cli|arg|option|flag|command|cmd|complet|help|usage|program|main|bin/i;
const COMMAND_LINE_PART = /(?:^|[/-])(?:cli|bin)(?:$|[/.-])/;
const USUAL_ENTRIES = ['.', 'dist', 'lib', 'build', 'src'].flatMap((folder) => [`${folder}/cli`, `${folder}/index`]);
/** Up to this size a package may be a wrapper around another. */
const WRAPPER_BYTES = 96 * 1024;

/** The files that a tool's entry leads to, the likeliest to parse arguments first. */
export function* reachableCode(tool: Tool, watch: (path: string) => void): Generator<Source, void> {
  const seen = new Set<string>();
  const promising: Lead[] = [{ resolve: () => [tool.target], owner: tool.owner, borrowed: false }];
  const others: Lead[] = [];
  const guesses: Lead[] = [];
  const bytesRead = new Map<string | undefined, number>();

  for (let lead; (lead = promising.shift() ?? others.shift() ?? guesses.shift());) {
    const { owner, borrowed } = lead;
    for (const path of lead.resolve()) {
      if (path === undefined || seen.has(path)) continue;
      seen.add(path);
      watch(path);
      const source = new Source(path, owner, borrowed);
      yield source;

      for (const next of source.paths().filter((to) => !seen.has(to) && (!owner || isWithin(to, owner.directory)))) {
        const resolve = (): (string | undefined)[] => [
          resolveCode(next) ?? void watch(extname(next) ? next : `${next}.js`),
        ];
        (PROMISING.test(next.slice(owner?.directory.length)) ? promising : others).push({ resolve, owner, borrowed });
      }
      if (!owner) continue;
      promising.push({ resolve: () => selfImports(source, owner), owner, borrowed });
      const bytes = (bytesRead.get(owner.directory) ?? 0) + source.size;
      bytesRead.set(owner.directory, bytes);
      if (bytes > WRAPPER_BYTES) continue;
      for (const wrapped of wrappedPackages(source, owner, watch)) {
        (source.size < 2048 ? promising : others).push(wrapped);
      }
      if (COMPUTED_IMPORT.test(source.text) && path === tool.target) {
        const resolve = (): (string | undefined)[] => USUAL_ENTRIES.map((to) => resolveCode(join(owner.directory, to)));
        guesses.push({ resolve, owner, borrowed: true });
      }
    }
  }
}

/** `#internal`, and the package's own name. */
function selfImports({ imports }: Source, owner: OwningPackage): (string | undefined)[] {
  return imports.map((specifier) => {
    if (specifier.startsWith('#')) return resolveInPackage(owner, specifier);
    const { name, subpath } = splitSpecifier(specifier);
    return name === owner.name ? resolveInPackage(owner, subpath) : undefined;
  });
}

/**
 * Only a package of the same family, or one that says it is a command line. A script that imports a compiler does not
 * handle `--help` because the compiler does.
 */
function wrappedPackages(source: Source, owner: OwningPackage, watch: (path: string) => void): Lead[] {
  return [...new Set([...source.imports, ...source.names()])].flatMap((specifier) => {
    const { name, subpath } = splitSpecifier(specifier);
    const imported = source.imports.includes(specifier);
    const [related, commandLine] = [areRelated(name, owner.name), COMMAND_LINE_PART.test(specifier)];
    if (!/^[@\w]/.test(name) || name === owner.name || !(imported ? related || commandLine : related && commandLine)) {
      return [];
    }
    const wrapped = findPackage(name, owner.directory, watch);
    if (!wrapped) return [];
    const loadsModule = imported && basename(subpath) !== 'package.json';
    const resolve = (): (string | undefined)[] =>
      loadsModule ? [resolveInPackage(wrapped, subpath)] : binsOf(wrapped);
    return [{ resolve, owner: wrapped, borrowed: true }];
  });
}

/** `jest` and `jest-cli`, `@playwright/test` and `playwright`. */
function areRelated(a: string, b: string): boolean {
  const [familyOfA, familyOfB] = [a, b].map((name) => /[a-z\d]+/i.exec(name)?.[0]);
  return familyOfA === familyOfB;
}
