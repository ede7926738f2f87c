import { dirname, resolve } from 'node:path';
import { readBytes } from './bytes.js';

const SHIM_BYTES = 32 * 1024;
const SHELL_LINE = '#!/bin/sh';

/** The last line of a shim by pnpm 11 or later. */
const STATED_TARGET = /^# cmd-shim-target=(.+?)\r?$/m;
// The last path before the forwarded arguments is the program: an interpreter comes first.
const SHELL_TARGET = /"(?:\$basedir\w*\/([^"\n]+)|(\/[^"\n]+))" +"\$@"/;
const CMD_TARGET = /"(?:%~?dp0%?\\([^"\r\n]+)|([a-z]:\\[^"\r\n]+))" +%\*/i;
/** The `npm.cmd` and `npx.cmd` that come with Node name their script in a variable. */
const NPM_TARGET = /^SET "NP[MX]_CLI_JS=%~dp0\\([^"\r\n]+)"/m;

/** The file that a generated wrapper starts: pnpm's shell shims, and every manager's shims on Windows. */
export function shimTarget(path: string): string | undefined {
  if (/\.exe$/i.test(path)) return bunxTarget(path);
  const isCmd = /\.cmd$/i.test(path);
  if (!isCmd && readBytes(path, 0, SHELL_LINE.length).toString() !== SHELL_LINE) return undefined;
  const text = shimText(path);
  const match = isCmd ? (CMD_TARGET.exec(text) ?? NPM_TARGET.exec(text)) : shellTarget(text);
  return match ? resolve(dirname(path), (match[1] ?? match[2] ?? '').replaceAll('\\', '/')) : undefined;
}

export function shimText(path: string): string {
  return readBytes(path, 0, SHIM_BYTES).toString();
}

/** Where pnpm's `.cmd` shim has Node look for packages that the tool does not declare. */
export function shimNodePath(path: string): string | undefined {
  return /^\s*@SET "NODE_PATH=([^"%\r\n]+)"/m.exec(shimText(path))?.[1];
}

/** Bun's `x.exe` reads `x.bunx`, which starts with a path from the directory above, in UTF-16 and up to a quote. */
function bunxTarget(path: string): string | undefined {
  const text = readBytes(path.replace(/exe$/i, 'bunx'), 0, SHIM_BYTES).toString('utf16le');
  const end = text.indexOf('"\0');
  return end > 0 ? resolve(dirname(path), '..', text.slice(0, end).replaceAll('\\', '/')) : undefined;
}

function shellTarget(text: string): RegExpExecArray | null {
  return STATED_TARGET.exec(text) ?? (text.includes('\nbasedir=') ? SHELL_TARGET.exec(text) : null);
}
