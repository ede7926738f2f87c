import { dirname, resolve } from 'node:path';
import { readBytes } from './bytes.js';

const SHIM_BYTES = 32 * 1024;

// The last path before the forwarded arguments is the program: an interpreter comes first.
const SHELL_TARGET = /"(?:\$basedir(?:_win)?\/([^"\n]+)|(\/[^"\n]+))" +"\$@"/;
const CMD_TARGET = /"(?:%~?dp0%?\\([^"\r\n]+)|([a-z]:\\[^"\r\n]+))" +%\*/i;

/** The file that a generated wrapper starts: pnpm's shell shims, and the `.cmd` shims of every manager on Windows. */
export function shimTarget(path: string): string | undefined {
  const text = readBytes(path, 0, SHIM_BYTES).toString();
  const match = /\.cmd$/i.test(path) ? CMD_TARGET.exec(text) : isShellShim(text) && SHELL_TARGET.exec(text);
  return match ? resolve(dirname(path), (match[1] ?? match[2] ?? '').replaceAll('\\', '/')) : undefined;
}

function isShellShim(text: string): boolean {
  return text.startsWith('#!/bin/sh') && text.includes('\nbasedir=');
}
