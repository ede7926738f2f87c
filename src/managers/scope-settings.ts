// Settings that choose the packages of a command as its flags would.
import { dirname, join, resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { upwardFrom } from '../base/directories.js';
import { readWith } from '../base/formats/read.js';
import { cachedByStamp, EXPANSION } from '../base/stamp.js';
import { readDataFile } from '../project/data-file.js';
import { type NpmSettings, readNpmrc, settingsInVariables, userNpmrcPath } from '../project/npmrc.js';

const KEYS = ['workspace', 'workspaces', 'include-workspace-root'];

// The file may hold tokens, and a slice of a string would keep the whole text alive.
const scopeInNpmrc = cachedByStamp((file): NpmSettings => {
  const entries = Object.entries(readNpmrc(file)).filter(([key]) => KEYS.includes(key));
  return structuredClone(Object.fromEntries(entries));
}, EXPANSION.none);

const cwdInYarnrc = cachedByStamp((file) => {
  const typed = readWith((text) => /^"?--(?:\*\.)?cwd"? +"?([^"\r\n]+)/m.exec(text)?.[1], file).value;
  return typed && resolve(dirname(file), typed.trim());
}, EXPANSION.none);

/** From the variables, the `.npmrc` in `root` and the user's. A list has a line for each item. */
export function npmScopeSettings(root: string, { env }: Context): NpmSettings {
  return { ...scopeInNpmrc(userNpmrcPath(env)), ...scopeInNpmrc(join(root, '.npmrc')), ...settingsInVariables(env) };
}

/** Since version 11 pnpm reads neither `.npmrc` nor npm's variables for this. */
export async function pnpmIncludesRoot(root: string, readsNpmrc: boolean, context: Context): Promise<boolean> {
  const settings = readsNpmrc ? npmScopeSettings(root, context) : settingsInVariables(context.env, 'pnpm_config_');
  const inWorkspace = (await readDataFile(join(root, 'pnpm-workspace.yaml')))?.fields.includeWorkspaceRoot;
  return String(settings['include-workspace-root'] ?? inWorkspace) === 'true';
}

/** The `--cwd` of the nearest `.yarnrc` that has one. */
export function yarnDirectory(cwd: string): string | undefined {
  return [...upwardFrom(cwd)].map((directory) => cwdInYarnrc(join(directory, '.yarnrc'))).find(Boolean);
}
