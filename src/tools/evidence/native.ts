import { basename, join, relative } from 'node:path';
import { readPart } from '../../project/byte-search.js';
import { fieldsOf } from '../../project/data-file.js';
import { findPackage } from '../../project/find-package.js';
import { isNative } from '../../project/native.js';
import { namesInPackage, statInPackage } from '../../project/package-files.js';
import type { Tool } from '../../project/tool.js';

const GO_SECTIONS = /go[._]buildinfo|gopclntab|Go build ID/;
const EDGE_BYTES = 64 * 1024;
const MAX_ENTRIES = 300;

const SYSTEMS = { linux: /linux/i, darwin: /darwin|mac|osx|apple/i, win32: /(?<!dar)win(?:32|64|dows)?\b/i };
const PROCESSORS = { x64: /x64|amd64|x86[_-]64/i, arm64: /arm64|aarch64/i };

/** Section names stand at one end of the file or the other. */
export function isGoProgram(path: string, size: number): boolean {
  return [0, Math.max(size - EDGE_BYTES, 0)].some((position) => GO_SECTIONS.test(readPart(path, position, EDGE_BYTES)));
}

/** The program or addon that a launcher starts: in the package for this platform, or in the launcher's own. */
export function findBinary(
  { owner, name: command }: Tool,
  launcher: string,
  watch: (path: string) => void,
): string | undefined {
  if (!owner) return undefined;
  const platformPackages = Object.keys(fieldsOf(owner.manifest.optionalDependencies))
    .filter((name) => Object.values(SYSTEMS).some((system) => system.test(name)) && suitsThisMachine(name))
    .flatMap((name) => findPackage(name, owner, watch) ?? []);
  const shipped = platformPackages.flatMap(({ directory }) => binariesIn(directory));
  const isNamesake = (path: string): boolean => basename(path).startsWith(command);
  const isNamed = (path: string): boolean =>
    ['"', "'"].some((quote) => launcher.includes(quote + basename(path) + quote));
  return (
    shipped.find(isNamesake) ??
    shipped[0] ??
    binariesIn(owner.directory).find((path) => isNamesake(path) || isNamed(path))
  );
}

function binariesIn(root: string): string[] {
  const queue = [root];
  const found: string[] = [];
  for (let at = 0; at < queue.length && at < MAX_ENTRIES; at++) {
    const path = queue[at] as string;
    if (statInPackage(path)?.isFile()) {
      if (isNative(path)) found.push(path);
      continue;
    }
    const names = namesInPackage(path).filter(
      (name) => name !== 'node_modules' && !/\.(?!exe$|node$)[a-z]+$/i.test(name),
    );
    queue.push(...names.map((name) => join(path, name)).filter((next) => suitsThisMachine(relative(root, next))));
  }
  return found;
}

function suitsThisMachine(name: string): boolean {
  return suits(name, SYSTEMS, process.platform) && suits(name, PROCESSORS, process.arch);
}

/** A name suits unless it speaks only of others. */
function suits(name: string, spellings: Record<string, RegExp>, ours: string): boolean {
  return spellings[ours]?.test(name) || !Object.values(spellings).some((spelling) => spelling.test(name));
}
