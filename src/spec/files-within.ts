import { isAbsolute, resolve } from 'node:path';
import { type Answer, splitAttachedValue } from './answer.js';

/** A tool that runs in another directory than the shell's, as after `--filter`, takes paths relative to that one. */
export function filesWithin(answer: Answer, toolDirectory: string, shellDirectory: string): Answer {
  const { files, candidates } = answer;
  if (toolDirectory === shellDirectory || files === false || (files === true && candidates.length > 0)) return answer;
  const filter = files === true ? {} : files;
  return { ...answer, files: { ...filter, within: resolve(toolDirectory, filter.within ?? '.') } };
}

/** For a command that runs in several directories, where only an absolute path means one file. */
export function withoutRelativeFiles(answer: Answer, word: string): Answer {
  return isAbsolute(splitAttachedValue(word).value) ? answer : { ...answer, files: false };
}
