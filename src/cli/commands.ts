export interface CommandModule {
  /** Resolves to the exit code; nothing means success. */
  run(args: string[]): Promise<number | void> | number | void;
}

/** Each command is loaded on demand, so that a TAB pays for none of the others. */
export const COMMANDS: Record<string, () => Promise<CommandModule>> = {};
