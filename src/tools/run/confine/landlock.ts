// Landlock needs no root, no user namespace and no package. Node cannot make its calls, so perl makes them.
import { dirname, join } from 'node:path';
import { entriesOf, isWithin, upwardFrom } from '../../../base/directories.js';
import SCRIPT from '../scripts/landlock.pl?raw';
import type { Sandbox } from './sandbox.js';
import { callNumber, seccompPieces } from './seccomp.js';

/** The last version whose rights we use. */
const NEWEST_ABI = 6;
const DEVICES = ['/dev/null', '/dev/zero', '/dev/full'];
/** How many entries of one directory are made writable. Hidden ones come first, since tools keep their state there. */
const MAX_NEIGHBOURS = 300;

/** The tests pass an older version than the kernel's, to stand in for an older kernel. */
export function landlockUpTo(abi: number): Sandbox {
  return {
    name: 'Landlock',
    platform: 'linux',
    program: 'perl',
    errorPrefix: 'landlock: ',
    holdsChildren: true,
    env: { PERL5OPT: undefined, PERL_BADLANG: '0' },
    argumentsFor(rules) {
      const isolates = rules.kind === 'isolated';
      const pieces = seccompPieces(isolates).join();
      const calls = (['prctl', 'capget', 'capset'] as const).map(callNumber).join();
      const writable = [...DEVICES, ...rules.writable, ...(isolates ? [] : everythingBut(rules.readOnly))];
      return ['-e', SCRIPT, String(abi), calls, isolates ? '1' : '0', pieces, ...writable, '--'];
    },
  };
}

export const landlock: Sandbox = landlockUpTo(NEWEST_ABI);

/** Landlock can only allow, so this lists what lies beside the way down to each of these directories. */
function everythingBut(readOnly: string[]): string[] {
  const above = new Set(readOnly.flatMap((directory) => [...upwardFrom(dirname(directory))]));
  const isClear = (path: string): boolean =>
    !above.has(path) && !readOnly.some((directory) => isWithin(path, directory));
  return [...above].flatMap((directory) => {
    // A rule on a link would hold for its target, which may be the project.
    const entries = entriesOf(directory).filter((entry) => !entry.isSymbolicLink());
    entries.sort((a, b) => Number(b.name.startsWith('.')) - Number(a.name.startsWith('.')));
    return entries
      .slice(0, MAX_NEIGHBOURS)
      .map(({ name }) => join(directory, name))
      .filter(isClear);
  });
}
