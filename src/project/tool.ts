import type { Spec } from '../spec/spec.js';

/** An installed command, and the package that it came from. */
export interface Tool {
  /** The name that the user types. */
  name: string;
  /** What to execute: the entry in `node_modules/.bin`, or on PATH. */
  path: string;
  /** The real path of the file behind the link or shim. */
  target: string;
  owner?: OwningPackage;
  /** Other packages that declare the same command or hold its file. A denial of any of them holds for it too. */
  otherPackages?: string[];
  /** Set where there is no link to execute, as under Yarn Plug'n'Play: it starts as `node <these> <arguments>`. */
  nodeArguments?: string[];
  /** Its file inside a Plug'n'Play archive, for `package-files.ts` to read. `path` and `target` are then the archive. */
  archivedFile?: string;
  /** A file of the project's own, whose source is read. */
  neverRun?: boolean;
  /** Set for a part of a launcher, such as `bun test`, which has no file. */
  spec?: Spec;
}

export interface OwningPackage {
  /** A real path, or one inside an archive. */
  directory: string;
  name: string;
  version: string;
  manifest: Readonly<Record<string, unknown>>;
  /** Under Plug'n'Play: the project's `.pnp.cjs`, and the package's place in that map. */
  pnp?: { hook: string; location: string };
}

export function toolFromSpec(name: string, spec: Spec): Tool {
  return { name, path: '', target: '', neverRun: true, spec };
}

/** A file of the project's own, such as `scripts/release.js`. */
export function toolFromSource(name: string, file: string): Tool {
  return { name, path: file, target: file, neverRun: true };
}
