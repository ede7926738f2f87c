import { isOn } from '../scope.js';
import type { ManagerQuery } from './source.js';

/** Whether the line acts on the global packages, by `--global` or Yarn 1's `global` command. */
export function isGlobal({ parsed }: ManagerQuery): boolean {
  return isOn(parsed, '--global') || parsed.path[1]?.name === 'global';
}
