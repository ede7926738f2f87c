/** What a confined program may do. Every path is a real one. */
export type SandboxRules = Isolated | ProjectGuarded;

/** For help and handshakes: it may write in one directory, and reach nothing. */
export interface Isolated {
  kind: 'isolated';
  cwd: string;
  writable: string[];
  /** Directories where services keep their sockets and FIFOs. */
  hidden: string[];
  /** Paths that must stay readable even if they lie in one of those. */
  needed: string[];
}

/** For a tool's own protocol: it may do as it likes, but for writing in the project. */
export interface ProjectGuarded {
  kind: 'project guarded';
  cwd: string;
  readOnly: string[];
  /** These stay writable even inside those. */
  writable: string[];
}

/** A program of the system that starts another under the kernel's confinement. */
export interface Sandbox {
  name: string;
  platform: NodeJS.Platform;
  program: string;
  /** What its own errors start with, as opposed to those of the program that it starts. */
  errorPrefix: string;
  /** No child can leave the run's process group, or outlive the run. */
  holdsChildren?: boolean;
  /** Changes to the environment that `program` needs. */
  env?: Record<string, string | undefined>;
  /** What comes between `program` and the command to confine. */
  argumentsFor(rules: SandboxRules): string[];
}
