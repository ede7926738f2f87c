import { resolve } from 'node:path';
import { entriesOf } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { type Answer, type Candidate, type FileFilter, splitAttachedValue } from '../spec/answer.js';

/** Turns a file filter into candidates. Shells differ in which filters they have, and fish has none. */
export function withFilteredFiles(answer: Answer, word: string, cwd: string): Answer {
  if (typeof answer.files === 'boolean') return answer;
  const found = listFiles(answer.files, splitAttachedValue(word).value, cwd);
  const known = new Set(answer.candidates.map(({ value }) => value));
  return {
    ...answer,
    candidates: [...answer.candidates, ...found.filter(({ value }) => !known.has(value))],
    files: false,
  };
}

function listFiles(filter: FileFilter, typed: string, cwd: string): Candidate[] {
  const parent = typed.slice(0, typed.lastIndexOf('/') + 1);
  const start = typed.slice(parent.length);
  const directory = resolve(cwd, filter.within ?? '.', parent);
  const candidates: Candidate[] = [];
  for (const entry of entriesOf(directory)) {
    const { name } = entry;
    if (!name.startsWith(start)) continue;
    const isDirectory = entry.isSymbolicLink() ? statOf(resolve(directory, name))?.isDirectory() : entry.isDirectory();
    const hidden = name.startsWith('.') && start === '' && (isDirectory || !filter.patterns);
    if (hidden || !(isDirectory || accepts(filter, name))) continue;
    candidates.push({ value: parent + name + (isDirectory ? '/' : ''), group: 'files' });
  }
  return candidates;
}

function accepts({ directories, extensions = [], patterns = [] }: FileFilter, name: string): boolean {
  if (directories) return false;
  if (extensions.length + patterns.length === 0) return true;
  return extensions.some((suffix) => name.endsWith(`.${suffix}`)) || patterns.some((pattern) => fits(pattern, name));
}

function fits(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of parts) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}
