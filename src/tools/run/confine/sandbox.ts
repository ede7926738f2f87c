/** What a confined program may do. All else is read-only, and it has no network. */
export interface SandboxRules {
  /** The one directory that it may write, as a real path. */
  writable: string;
  cwd: string;
  /** Directories where services keep their sockets and FIFOs, as real paths. */
  hidden: string[];
  /** Paths that must stay readable even if they lie in one of those. */
  needed: string[];
}

/** A program of the system that starts another under the kernel's confinement. */
export interface Sandbox {
  name: string;
  program: string;
  /** What comes between `program` and the command to confine. */
  argumentsFor(policy: SandboxRules): string[];
}
