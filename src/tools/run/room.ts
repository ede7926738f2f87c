import { type Dirent, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, sep } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWindows } from '../../base/windows.js';
import { pathDirectories } from '../../project/bins.js';
import { findPackage } from '../../project/find-package.js';
import type { OwningPackage } from '../../project/tool.js';
import { GUARD_FILES } from './node-guard.js';
import { makeScratchDirectory, removeScratchSoon } from './scratch.js';

export const PACKAGE_MANAGERS = ['npm', 'npx', 'pnpm', 'pn', 'pnpx', 'pnx', 'yarn', 'yarnpkg', 'bunx', 'corepack'];

/** In the room these are replaced by commands that fail. `bun` is not, because some tools run on it. */
const REFUSED_COMMANDS = [...PACKAGE_MANAGERS, 'curl', 'wget', 'open', 'xdg-open'];

const PLAIN_OUTPUT: Environment = {
  CI: '1',
  NO_COLOR: '1',
  TERM: 'dumb',
  COLUMNS: '200',
  OCLIF_COLUMNS: '200',
  LANG: 'C.UTF-8',
  PAGER: 'cat',
};

/** Windows starts nothing without these. */
const INHERITED = ['SystemRoot', 'ComSpec', 'PATHEXT'];

/** The package.json above the working directory, for tools that look upward for their project before they read their arguments. */
const MANIFEST = JSON.stringify({ name: 'scratch', version: '0.0.0', private: true });
const OWN_ENTRIES = ['work', 'home', 'tmp', 'bin', 'node_modules', 'package.json', ...GUARD_FILES];

const STATE_NAME = /\.log$|cache$|^(?:logs?|te?mp|node_modules)$/;

/** `state` is a cache or a log, which any start of the tool would write. Anything else shows that it did its `work`. */
export type Writes = 'state' | 'work';

/** An empty directory with a HOME of its own. Unless the kernel confines the run, it guards only against accidents. */
export class Room {
  readonly root: string;
  readonly cwd: string;
  readonly env: Environment;

  /** Of the user's environment, only PATH gets in. */
  constructor(userEnv: Environment, node: string, owner?: OwningPackage) {
    this.root = makeScratchDirectory(userEnv);
    this.cwd = join(this.root, 'work');
    try {
      this.env = this.#furnish(userEnv, node);
      if (owner) this.#link(owner);
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  /** `{scratch}` in a value stands for a directory that the tool may write. */
  filledIn(variables: Environment): Environment {
    const scratch = join(this.root, 'tmp');
    return Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name, value?.replaceAll('{scratch}', () => scratch)]),
    );
  }

  /** What the tool has written in the working directory or beside the package.json, which it took for the project. */
  writes(): Writes | undefined {
    try {
      const made = [
        ...readdirSync(this.cwd, { withFileTypes: true }),
        ...readdirSync(this.root, { withFileTypes: true }).filter(({ name }) => !OWN_ENTRIES.includes(name)),
      ];
      if (readFileSync(join(this.root, 'package.json'), 'utf8') !== MANIFEST || !made.every(isOwnState)) return 'work';
      return made.length > 0 ? 'state' : undefined;
    } catch {
      return 'work';
    }
  }

  remove(): void {
    removeScratchSoon(this.root);
  }

  /** Links the tool's package into the room. Some tools print no help until they find themselves installed above their directory, or the library they drive. */
  #link(owner: OwningPackage): void {
    const library = owner.name.endsWith('-cli') ? findPackage(owner.name.slice(0, -4), owner) : undefined;
    for (const { name, directory } of library ? [owner, library] : [owner]) {
      const link = join(this.root, 'node_modules', name);
      // A tool that is not installed is the project's own code, and a link to it would lead into the project.
      if (!directory.endsWith(join(sep, 'node_modules', name)) || name.includes('..')) continue;
      mkdirSync(dirname(link), { recursive: true });
      try {
        symlinkSync(directory, link, 'junction');
      } catch {
        // Windows makes no junction to a network share, or on a FAT disk. Most tools print their help without one.
      }
    }
  }

  #furnish(userEnv: Environment, node: string): Environment {
    const [home, tmp, bin] = [join(this.root, 'home'), join(this.root, 'tmp'), join(this.root, 'bin')];
    for (const directory of [this.cwd, home, tmp, bin]) mkdirSync(directory);
    const path = pathDirectories(userEnv);
    if (isWindows()) {
      // These are for cmd.exe. A Node program that starts one directly meets the guard.
      for (const name of REFUSED_COMMANDS) writeFileSync(join(bin, `${name}.cmd`), '@exit /b 1\r\n');
    } else {
      for (const name of REFUSED_COMMANDS) writeFileSync(join(bin, name), '#!/bin/sh\nexit 1\n', { mode: 0o700 });
      symlinkSync(node, join(bin, 'node'));
    }
    writeFileSync(join(this.root, 'package.json'), MANIFEST);
    return {
      ...PLAIN_OUTPUT,
      ...Object.fromEntries(INHERITED.map((name) => [name, userEnv[name]])),
      ...Object.fromEntries(['HOME', 'USERPROFILE', 'APPDATA', 'LOCALAPPDATA'].map((name) => [name, home])),
      ...Object.fromEntries(['TMPDIR', 'TMP', 'TEMP'].map((name) => [name, tmp])),
      PATH: [bin, ...path].join(delimiter),
      GIT_CEILING_DIRECTORIES: this.root,
    };
  }
}

/** Such as `.nx/`, `.eslintcache` and `firebase-debug.log`. */
function isOwnState(entry: Dirent): boolean {
  return (entry.isDirectory() && entry.name.startsWith('.')) || STATE_NAME.test(entry.name);
}
