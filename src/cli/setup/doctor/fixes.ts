import { PACKAGE_ROOT, TAB_BIN } from '../../../base/installation.js';
import { isWindows } from '../../../base/windows.js';
import { quotePowerShell } from '../../../shells/powershell.js';
import { quotePosix } from '../../../shells/quote.js';

/** The commands that the doctor suggests, in the words of the system's usual shell. */
interface Fixes {
  linkTab(): string;
  addToPath(directory: string): string;
  remove(file: string): string;
  makeWritable(directory: string): string;
  edit(files: string[]): string;
  moveRuntime: string;
  inTurn(first: string, second: string): string;
}

const POSIX: Fixes = {
  linkTab: () => `ln -s ${quotePosix(TAB_BIN)} <a directory on PATH>/tab`,
  addToPath: (directory) => `export PATH=${quotePosix(directory)}:"$PATH"`,
  remove: (file) => `rm ${quotePosix(file)}`,
  makeWritable: (directory) => `chmod -R u+rwX ${quotePosix(directory)}`,
  edit: (files) => `${process.env.EDITOR || 'vi'} ${files.map(quotePosix).join(' ')}`,
  moveRuntime: 'export XDG_RUNTIME_DIR="$(mktemp -d /tmp/run.XXXXXX)"',
  inTurn: (first, second) => `${first} && ${second}`,
};

const POWERSHELL: Fixes = {
  linkTab: () => `npm install --global ${quotePowerShell(PACKAGE_ROOT)}`,
  addToPath: (directory) => `$env:Path = ${quotePowerShell(`${directory};`)} + $env:Path`,
  remove: (file) => `Remove-Item -LiteralPath ${quotePowerShell(file)}`,
  makeWritable: (directory) => `icacls ${quotePowerShell(directory)} /reset /t`,
  edit: (files) => files.map((file) => `${process.env.EDITOR || 'notepad'} ${quotePowerShell(file)}`).join('; '),
  moveRuntime: 'Make the tab folder in $env:LOCALAPPDATA one that you can write to.',
  // 5.1 has no `&&`.
  inTurn: (first, second) => `${first}; ${second}`,
};

export function fixes(): Fixes {
  return isWindows() ? POWERSHELL : POSIX;
}
