export interface CommandModule {
  /** Resolves to the exit code; nothing means success. */
  run(args: string[]): Promise<number | void> | number | void;
}

/** Each command is loaded on demand, so that a TAB pays for none of the others. */
export const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  init: () => import('./init.js'),
  install: () => import('./install.js'),
  uninstall: () => import('./uninstall.js'),
  doctor: () => import('./doctor.js'),
  list: () => import('./list.js'),
  explain: () => import('./explain.js'),
  warm: () => import('./warm.js'),
  daemon: () => import('./daemon.js'),
  cache: () => import('./cache.js'),
  config: () => import('./config.js'),
  allow: () => import('./allow.js'),
  deny: () => import('./deny.js'),
  generate: () => import('./generate.js'),
  check: () => import('./check.js'),
  help: () => import('./help.js'),
  version: () => import('./version.js'),
  complete: () => import('./complete-self.js'),
  __complete: () => import('./complete.js'),
  __line: () => (process.platform === 'win32' ? import('./line-relay.js') : import('./line.js')),
  '__line-here': () => import('./line.js'),
  __root: () => import('./root.js'),
};
