// A repository's branches and tags, from its files. Git is never run.
import { join, resolve } from 'node:path';
import { entriesOf, upwardFrom } from '../base/directories.js';
import { readWith } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import type { Candidate } from '../spec/answer.js';
import type { Inputs } from './inputs.js';
import { ScanCache, type ScanContext } from './scan.js';

const GROUPS = { heads: 'branches', remotes: 'remote branches', tags: 'tags' };
const MAX_DEPTH = 10;

const scans = new ScanCache<Candidate[]>("the repository's branches");

/** With `HEAD`, for when nothing else fits. */
export async function listGitRefs(cwd: string, context: ScanContext): Promise<Candidate[]> {
  const directory = sharedGitDirectory(cwd);
  return directory === undefined ? [] : scans.get(directory, context, (inputs) => scan(directory, inputs));
}

export async function listGitBranches(cwd: string, context: ScanContext): Promise<Candidate[]> {
  return (await listGitRefs(cwd, context)).filter(({ group }) => group === GROUPS.heads);
}

/** In a worktree or a submodule `.git` is a file that names a directory, and a worktree's refs lie further on. */
function sharedGitDirectory(cwd: string): string | undefined {
  const top = [...upwardFrom(cwd)].find((directory) => statOf(join(directory, '.git')));
  if (top === undefined) return undefined;
  const linked = /^gitdir: (.+)/.exec(textIn(join(top, '.git')))?.[1];
  const own = resolve(top, linked?.trim() ?? '.git');
  return resolve(own, textIn(join(own, 'commondir')).trim());
}

function scan(directory: string, inputs: Inputs): Candidate[] {
  const packedFile = join(directory, 'packed-refs');
  inputs.anchor(packedFile);
  const packed = Array.from(textIn(packedFile).matchAll(/^[\da-f]+ refs\/(\S+)/gm), ([, name = '']) => name);
  const loose = (name: string, depth: number): string[] => {
    inputs.add(join(directory, 'refs', name));
    return entriesOf(join(directory, 'refs', name)).flatMap((entry) => {
      const path = `${name}/${entry.name}`;
      return !entry.isDirectory() ? path : depth < MAX_DEPTH ? loose(path, depth + 1) : [];
    });
  };
  const refs = Object.entries(GROUPS).flatMap(([kind, group]) =>
    [...new Set([...loose(kind, 0), ...packed.filter((name) => name.startsWith(`${kind}/`))])]
      .filter((name) => !/\.lock$|\/HEAD$|\/\./.test(name))
      .map((name) => ({ value: name.slice(kind.length + 1), group })),
  );
  return [...refs, { value: 'HEAD', minor: true }];
}

function textIn(file: string): string {
  return (statOf(file)?.isFile() && readWith(String, file).value) || '';
}
