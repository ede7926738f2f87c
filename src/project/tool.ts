/** An installed command, and the package that it came from. */
export interface Tool {
  /** The name that the user types. */
  name: string;
  /** What to execute: the entry in `node_modules/.bin`, or on PATH. */
  path: string;
  /** The real path of the file behind the link or shim. */
  target: string;
  owner?: OwningPackage;
  /**
   * Set under Yarn Plug'n'Play, where there is no link to execute: the tool starts as `node <these> <arguments>`.
   * `path` and `target` are then the zip archive that holds it, unless its package is on disk.
   */
  nodeArguments?: string[];
}

export interface OwningPackage {
  /** A real path. */
  directory: string;
  name: string;
  version: string;
  manifest: Readonly<Record<string, unknown>>;
}
