import type { Environment } from '../../base/context.js';

/** A program that puts shims such as `node` and `pnpm` on PATH, and picks the real program each time that one runs. */
export interface VersionManager {
  name: string;
  /** The directory that holds one directory for each installed version. */
  installsOf(question: PinQuestion): string;
  /** The versions that its settings ask for, the one that wins first. */
  readPins(question: PinQuestion): Pin[] | Promise<Pin[]>;
}

export interface PinQuestion {
  /** `node`, or a package manager. */
  program: string;
  cwd: string;
  env: Environment;
  /** The version manager's directory, which holds that of the shims. */
  root: string;
}

export interface Pin {
  /** As written: `22`, `22.9.0`, `lts`, `system`. */
  version: string;
  /** The file or the variable that asks for it. */
  source: string;
}
