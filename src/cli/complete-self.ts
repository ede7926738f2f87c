import { handleCompletion } from '../library/index.js';
import { tabDefinition } from '../resolve/self/definition.js';
import { currentDirectory } from './current-directory.js';

/** `tab complete -- <words>`: tab's own completion, as any CLI built on the library gives it. */
export function run(args: string[]): Promise<void> {
  return handleCompletion(tabDefinition(currentDirectory()), { argv: ['complete', ...args] });
}
