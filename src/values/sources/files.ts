import { join } from 'node:path';
import type { Inputs } from '../../project/inputs.js';
import { fileOnDisk, namesInPackage, statInPackage } from '../../project/package-files.js';
import type { OneOrMore } from '../../spec/overlay.js';
import { type Captures, capturesOf, expandBraces, isLiteral, listOf } from '../patterns.js';

export interface FoundFile {
  path: string;
  captures: Captures;
}

const MAX_FILES = 20_000;

/** What fits the patterns below `directory`, in their order. A wildcard stands for part of one name. */
export function filesAt(directory: string, patterns: OneOrMore<string>, inputs: Inputs): FoundFile[] {
  return listOf(patterns)
    .flatMap(expandBraces)
    .flatMap((pattern) => {
      let found: FoundFile[] = [{ path: directory, captures: {} }];
      for (const segment of pattern.split('/')) {
        found = found.flatMap((above) => entriesFitting(above, segment, inputs)).slice(0, MAX_FILES);
      }
      return found;
    });
}

/** Records the path as an input. In a Plug'n'Play package, it is the archive that would change. */
export function exists(path: string, inputs: Inputs): boolean {
  const onDisk = fileOnDisk(path);
  return inputs.addIfPresent(onDisk) !== undefined && (onDisk === path || statInPackage(path) !== undefined);
}

function entriesFitting({ path, captures }: FoundFile, segment: string, inputs: Inputs): FoundFile[] {
  if (isLiteral(segment)) return exists(join(path, segment), inputs) ? [{ path: join(path, segment), captures }] : [];
  inputs.add(fileOnDisk(path));
  return namesInPackage(path).flatMap((name) => {
    const own = capturesOf(segment, name);
    return own ? [{ path: join(path, name), captures: { ...captures, ...own } }] : [];
  });
}
