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

/** `--cwd web` or `--*.cwd web` for every command, and `--run.cwd web` for one. */
const YARNRC_CWD = /^"?--(?:([\w*-]+)\.)?cwd"? +"?([^"\r\n]+)/gm;

/** By command. */
const cwdsInYarnrc = cachedByStamp((file): Map<string, string> => {
  const lines = readWith((text) => [...text.matchAll(YARNRC_CWD)], file).value ?? [];
  return structuredClone(
    new Map(lines.map(([, command = '*', path = '']) => [command, resolve(dirname(file), path.trim())])),
  );
}, EXPANSION.none);

/** From the variables, the `.npmrc` in `root` and the user's. A list has a line for each item. */
export function npmScopeSettings(root: string, { env }: Context): NpmSettings {
  return { ...scopeInNpmrc(userNpmrcPath(env)), ...scopeInNpmrc(join(root, '.npmrc')), ...settingsInVariables(env) };
}

/** Since version 11 pnpm reads neither `.npmrc` nor npm's variables for this. */
export async function pnpmIncludesRoot(root: string, readsNpmrc: boolean, context: Context): Promise<boolean> {
  const key = 'include-workspace-root';
  const inVariables = settingsInVariables(context.env, readsNpmrc ? 'npm_config_' : 'pnpm_config_')[key];
  const inWorkspace = (await readDataFile(join(root, 'pnpm-workspace.yaml')))?.fields.includeWorkspaceRoot;
  const inNpmrc = readsNpmrc ? npmScopeSettings(root, context)[key] : undefined;
  return String(inVariables ?? inWorkspace ?? inNpmrc) === 'true';
}

/** The `--cwd` of the nearest `.yarnrc` that has one. */
export function yarnDirectory(cwd: string, command = '*'): string | undefined {
  const files = [...upwardFrom(cwd)].map((directory) => cwdsInYarnrc(join(directory, '.yarnrc')));
  return files.map((cwds) => cwds?.get(command) ?? cwds?.get('*')).find(Boolean);
}
