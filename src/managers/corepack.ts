import type { Parsed } from '../spec/parse.js';
import { isLauncher } from './launchers.js';
import type { LauncherLine, Manager } from './manager.js';
import { COREPACK } from './specs/corepack.js';
import { TOOLS_ABOVE } from './toolboxes.js';
import { majorOf } from './versions.js';

export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: () => COREPACK,
  findScope: async (_parsed, { cwd }) => ({ directory: cwd, packages: [] }),
  redirect,
};

/** `corepack pnpm@10 dev` is `pnpm dev`, at that version. */
function redirect(_parsed: Parsed, line: LauncherLine): LauncherLine | undefined {
  const [first = '', ...words] = line.words;
  const [launcher = '', version] = first.split('@');
  return words.length > 0 && isLauncher(launcher) ? { ...line, launcher, words, major: majorOf(version) } : undefined;
}
