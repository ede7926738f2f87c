// The files that several version managers read. One that is missing or broken asks for nothing.
import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { readByFormat, readWith } from '../../base/formats/read.js';
import { cachedByStamp } from '../../base/stamp.js';
import { type Fields, fieldsOf, textOf } from '../data-file.js';
import type { Pin } from './version-manager.js';

export function pinsFrom(source: string, ...versions: unknown[]): Pin[] {
  return versions.flatMap((one) => (textOf(one) ? { version: String(one), source } : []));
}

export function pinInVariable(name: string, env: Environment): Pin[] {
  return pinsFrom(name, ...(env[name]?.split(' ') ?? []));
}

/** asdf's format: a line for each program, with its versions in order of preference. */
export function pinsInToolVersions(path: string, program: string): Pin[] {
  const lines = textAt(path)
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim().split(/\s+/));
  return pinsFrom(path, ...(lines.find(([name = '']) => namesProgram(name, program))?.slice(1) ?? []));
}

/** The files of nvm and nodenv, which others read when told to. */
export function pinsInNodeFiles(directory: string, program: string): Pin[] {
  return program === 'node' ? ['.nvmrc', '.node-version'].flatMap((name) => pinInPlainFile(join(directory, name))) : [];
}

export function pinInPlainFile(path: string): Pin[] {
  return pinsFrom(path, /^[ \t]*([^#\s]+)/m.exec(textAt(path))?.[1]);
}

/** A name may start with where the program comes from, as in `npm:pnpm` and `aqua:pnpm/pnpm`. */
export function namesProgram(name: string, program: string): boolean {
  return name.replace(/.*[:/]/, '').replace(/^nodejs$/, 'node') === program;
}

const readText = cachedByStamp((path) => readWith(String, path).value ?? '');

export function textAt(path: string): string {
  return readText(path) ?? '';
}

const readToml = cachedByStamp(async (path) => fieldsOf((await readByFormat(path, '.toml'))?.value));

export async function loadToml(path: string): Promise<Fields> {
  return (await readToml(path)) ?? {};
}
